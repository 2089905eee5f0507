// Package small has functions that gc inlines. Rewritten, they must still be inlined, let nothing
// more escape, and have no bounds check that they did not have.
package small

func Fill(y []float64, v float64) {
	for i := range y { // want vectorized
		y[i] = v
	}
}

func Axpy(y, x []float32, a float32) {
	for i, v := range x { // want vectorized
		y[i] += a * v
	}
}

func Sum(x []int) (sum int) {
	for _, v := range x { // want vectorized
		sum += v
	}
	return sum
}

func Xor(y, x []byte) {
	for i := 0; i < len(y); i++ { // want vectorized
		y[i] ^= x[i]
	}
}

func Negate(y []int32) {
	for i := len(y) - 1; i >= 0; i-- { // want vectorized
		y[i] = -y[i]
	}
}

func Count(y []int32) {
	for i := range len(y) { // want vectorized
		y[i] = int32(i)
	}
}

type Vector struct{ data []float64 }

func (v *Vector) Scale(a float64) {
	for i := range v.data { // want vectorized
		v.data[i] *= a
	}
}

func Dot(x, y []float64) (sum float64) {
	for i := range x { // want versioned float-reduction
		sum += x[i] * y[i]
	}
	return sum
}

// The head start of a search is generated code, for which gc's budget has room.
func Index(x []byte, c byte) int {
	for i, v := range x { // want vectorized
		if v == c {
			return i
		}
	}
	return -1
}

// A cursor seldom moves far.
func MatchBack(x []byte, at, from int) int {
	for at > 0 && from > 0 && x[at-1] == x[from-1] { // want unchanged inlining
		at--
		from--
	}
	return at
}

func Words(x []byte) (words int) {
	for i := 0; i < len(x); i++ { // want unchanged outer-loop
		for i < len(x) && x[i] > ' ' { // want unchanged short-trip
			i++
		}
		words++
	}
	return words
}

// Most of an accessor is not its loop.
func (v *Vector) Above(limit float64, n int) (count int, ok bool) {
	if n < 0 || n > len(v.data) {
		return 0, false
	}
	if n == 0 || limit != limit {
		return 0, true
	}
	for _, x := range v.data[:n] { // want unchanged inlining
		if x > limit {
			count++
		}
	}
	return count, count < n && v.data[0] > limit
}

// The check of x stays in the safe region, as a test that leaves it.
//
//go:noinline
func Gather(y, x []float64, index []int, n int) {
	for i := 0; i < n; i++ { // want versioned indirect-access checks_removed=2
		y[i] = x[index[i]]
	}
}

//go:noinline
func Caller(v *Vector, n int) float64 {
	var local [100]float64
	Fill(local[:n], 1)
	v.Scale(float64(Index([]byte("local"), byte(n))))
	return Dot(local[:n], v.data)
}
