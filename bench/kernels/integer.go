package kernels

// XorBytes combines two byte strings, as a stream cipher does.
func XorBytes(w, x, y []byte) {
	for i := range w {
		w[i] = x[i] ^ y[i]
	}
}

// MeanBytes averages x and y without overflow.
func MeanBytes(w, x, y []uint8) {
	for i := 0; i < len(w); i++ {
		w[i] = x[i]&y[i] + (x[i]^y[i])>>1
	}
}

// Mix16 adds a quieter y to a quieter x.
func Mix16(w, x, y []int16) {
	for i, sample := range x {
		w[i] = sample>>1 + y[i]>>2
	}
}

// MulAdd32 adds a*x to w.
func MulAdd32(w, x []int32, a int32) {
	for i := len(x); i > 0; i-- {
		w[i-1] += a * x[i-1]
	}
}

// Scramble32 hashes each element in place.
func Scramble32(w []uint32) {
	for i, h := range w {
		h ^= h >> 15
		h *= 0x9e3779b1
		w[i] = h ^ h>>13
	}
}

// Select64 takes bits from x where mask has ones, and from y elsewhere.
func Select64(w, x, y, mask []uint64) {
	for i, m := range mask {
		w[i] = x[i]&m | y[i]&^m
	}
}

// Sum64 returns the sum of x.
func Sum64(x []int64) (sum int64) {
	for _, v := range x {
		sum += v
	}
	return sum
}

// Dot32 returns the dot product of x and y.
func Dot32(x, y []int32) int32 {
	var sum int32
	for i := 0; i < len(x); i++ {
		sum += x[i] * y[i]
	}
	return sum
}

// Parity16 returns the exclusive or of all of x.
func Parity16(x []uint16) uint16 {
	var parity uint16
	for _, v := range x {
		parity ^= v
	}
	return parity
}
