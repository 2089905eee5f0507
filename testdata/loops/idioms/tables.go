package idioms

import "math"

const digits = "0123456789abcdef"

func HexFromAConstant(w, x []byte) {
	j := 0
	for _, v := range x { // want vectorized
		w[j] = digits[v>>4]
		w[j+1] = digits[v&15]
		j += 2
	}
}

func TablesOfOddText(w, x []byte) {
	for i, v := range x { // want vectorized
		w[i] = "\"\x00\n%s\xff\\`"[v&7] + "*/é"[v>>6]
	}
}

func ConstantTableTooShort(w, x []byte) {
	for i, v := range x { // want versioned indirect-access
		w[i] = digits[2:][int(v)-i]
	}
}

func RepeatingKey(x []byte, key [4]byte, off int) {
	for i := range x { // want vectorized
		x[i] ^= key[(off+i)&3]
	}
}

func RepeatingKeyInASlice(w, x, key []byte) {
	for i, v := range x { // want vectorized
		w[i] = v ^ key[i&7]
	}
}

type word string

func SpacesInBytesOfAString(x []byte) (n, last int) {
	s := word(x)
	for i, c := range []byte(s) { // want vectorized
		if c == ' ' || c >= 0x80 {
			n, last = n+1, i
		}
	}
	return n, last
}

func BytesOfAStringThatChanges(x []byte) (n int, _ string) {
	s := string(x)
	for _, c := range []byte(s) { // want vectorized
		n += int(c)
		if c == 7 {
			s = ""
			break
		}
	}
	return n, s
}

func GrayAtAQuarter(w, pix []byte, lo, n int) {
	for i := lo - 1; i < n-3; i += 4 { // want vectorized
		w[i/4] = pix[i+1]>>1 + pix[i+2]>>2 + pix[i+3]>>2
	}
}

func MonoAtAHalf(w, x []int16, lo int) {
	for i := int32(lo); int(i)+1 < len(x); i += 2 { // want vectorized
		w[i>>1] = x[i]/2 + x[i+1]/2
	}
}

func FallingThirds(w []int32, n int) {
	for i := 3*n - 1; i >= -4; i -= 3 { // want vectorized
		w[i/3] += int32(i)
	}
}

func SignBits(w []int32, x []float64) {
	for i, v := range x { // want vectorized
		if v == v && math.Signbit(v) {
			w[i] = -1
		}
	}
}

func LeftChannel(stereo, x []float32) {
	for i, v := range x { // want vectorized
		stereo[2*i] = v
	}
}

type vertex struct{ X, Y, Z float32 }

func TwoOfThreeFields(p []vertex, a float32) {
	for i := range p { // want vectorized
		p[i].X, p[i].Z = p[i].Z*a, p[i].Y
	}
}

func RealParts(z []float64, n int) {
	for i := 0; i < n/2; i++ { // want vectorized
		z[2*i+1] = -z[2*i+1]
	}
}

// One check stands for the three.
func WindowAtAnIndex(w, x []float64, index []int8) {
	for i, j := range index { // want vectorized; cost: versioned indirect-access
		k := int(j)
		w[i] = x[k+1] + x[k-1] - x[k]
	}
}

//rig:table
func LimitsOfEachKind(w, x, y, z []float64, a, b float64) {
	for i, v := range x { // want vectorized
		w[i], y[i], z[i] = math.Min(v, a), math.Max(b, v), max(min(v, b), a)
	}
}

func LimitsAtZero(w, y, x []float32) {
	minusZero := float32(math.Copysign(0, -1))
	for i, v := range x { // want vectorized
		w[i], y[i] = max(v, 0), min(0, v)
	}
	for i, v := range x { // want vectorized
		x[i] = max(v, minusZero)
	}
}

func CopiesOfThreeChannels(w, x []byte, n int) {
	for i := range n / 4 { // want vectorized; 386: unchanged call
		copy(w[4*i:4*i+3], x[3*i:3*i+3])
		w[4*i+3] = 255
	}
}

// The last copies may be short.
func CopiesFromTheEnd(w, x []byte, n int) (copied int) {
	for i := 0; i < n-3; i += 4 { // want vectorized; 386: unchanged call
		m := copy(w[i:i+4], x[n-3-i:])
		copied += m
	}
	return copied
}

type blendedPixel struct{ R, G, B, A uint8 }

func CopyOrBlend(w, x []blendedPixel) {
	for i, c := range x { // want vectorized
		if c.A > 128 {
			w[i] = c
		} else {
			w[i].R = w[i].R/2 + c.R/2
		}
	}
}
