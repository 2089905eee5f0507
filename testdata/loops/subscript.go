package loops

// Subscripts, and the places that slices come from.

func Stencil(y, x []float64) {
	for i := 1; i < len(x)-1; i++ { // want vectorized
		y[i] = x[i-1] + x[i] + x[i+1]
	}
}

func RowMajor(a, b []float32, n int) {
	n /= 4
	for i := range 4 { // want tiled uses=rows
		for j := range n { // want vectorized
			a[i*n+j] += b[j]
		}
	}
}

func ThroughTemporaries(y, x []int32, off, n int) {
	for i := range n { // want vectorized
		k := i + off
		var j = 2*k - k
		y[j-off] = x[k]
	}
}

func RunTimeCoefficient(y, x []float64, n, step1, step2 int) {
	for i := range n { // want vectorized
		y[i*step1] = x[i*step2]
	}
}

func RunningIndexes(y, x []float64, n, lo1, lo2, step1, step2 int) (int, int) {
	for range n { // want vectorized
		y[lo1] -= x[lo2]
		lo1 += step1
		lo2 += step2
	}
	return lo1, lo2
}

func Mirrored(y, x []int32, n int) {
	for i := range n { // want vectorized
		y[i] = x[n-1-i]
	}
}

func ComplementedIndex(y, x []int64) {
	for i := range y { // want vectorized
		y[i] = x[len(x)+^i]
	}
}

func ShiftedIndex(y, x []uint8) {
	for i := range len(x) / 2 { // want vectorized
		y[i] = x[i<<1] + x[i<<1+1]
	}
}

func Gather(y, x []float64, index []int) {
	for i, j := range index { // want vectorized; cost: versioned indirect-access
		y[i] = x[j]
	}
}

func Histogram(x []uint8) (counts [256]int32) {
	for _, v := range x { // want versioned indirect-access
		counts[v]++
	}
	return counts
}

func Ring(y, x []int32, n int) {
	for i := range n { // want vectorized; avx2+cost: versioned no-instruction; arm64+cost: versioned no-instruction
		y[i] = x[(i+3)%len(x)]
	}
}

type grid struct {
	cells []float64
	inner struct{ weights []float64 }
	*scale
}

type scale struct {
	factor float64
	n      int
}

func FromFields(g *grid) {
	for i := 0; i < g.n; i++ { // want vectorized
		g.cells[i] = g.inner.weights[i] * g.factor
	}
}

func FromStructValue(g grid) {
	for i := range g.cells { // want vectorized
		g.cells[i] /= g.inner.weights[i]
	}
}

var (
	globalSlice []int32
	globalArray [90]int32
)

func FromGlobals(x []int32, n int) [90]int32 {
	globalSlice, globalArray = x, [90]int32{}
	for i := range n { // want vectorized
		globalArray[i] = globalSlice[i] + 1
	}
	return globalArray
}

func FromRows(rows [][]float32, off, n int) {
	for j := range n { // want vectorized
		rows[off][j] = rows[1][j] + rows[2][j]
	}
}

func DownAColumn(rows [][]float64, off int) (sum float64) {
	for i := range rows { // want versioned stride
		sum += rows[i][off]
	}
	return sum
}

func FromArrayOfArrays(a *[3][40]int16, off, n int) {
	for j := range n { // want vectorized
		a[off][j] += a[0][j]
	}
}

func FromString(y []byte, s string) {
	for i := 0; i < len(s); i++ { // want vectorized
		y[i] = s[i] | 0x20
	}
}

func Resliced(y, x []float64, lo, hi, n int) {
	for i := range n { // want vectorized
		y[lo:][i] = x[lo:hi][i]
	}
}

func SlidingWindow(y, x []int32) {
	for i := range y { // want vectorized
		w := x[i : i+3 : i+3]
		y[i] = w[0] + w[1] + w[2] + int32(cap(w))
	}
}

func ThroughElementPointer(y []int64) {
	for i := range y { // want vectorized
		p := &y[i]
		*p += 2
	}
}

type point struct{ x, y float32 }

func StructElements(a, b []point) {
	for i, p := range b { // want vectorized
		a[i] = point{y: p.x, x: p.y + a[i].x}
	}
}

type padded struct {
	tag   uint8
	value float64
	ok    bool
	name  string
}

func PaddedElements(a []padded) {
	for i := range a { // want versioned stride
		if a[i].ok {
			a[i].tag += a[i].name[0]
			a[i].value++
		}
	}
}

func PointerElements(a []*point) {
	for _, p := range a { // want versioned stride
		p.x, p.y = p.y, p.x
	}
}

func Booleans(y, x []bool, v []float32) {
	for i := range y { // want vectorized
		y[i] = x[i] != (v[i] > 0) || y[i] && !x[i]
	}
}
