package loops

import "cases/rig"

// The versioning methods, each on the same few loops.

//ninjago:method exact
func EdgesExact(y, x []int32, lo, n int) {
	for i := lo; i < n; i++ { // want vectorized method=exact
		v := x[i]
		if i > 0 {
			v += x[i-1]
		}
		if i+1 < len(x) {
			v += x[i+1]
		}
		y[i] = v
	}
}

//ninjago:method exact
func RowsExact(y, x [][]int64, lo, n int) (sum int64) {
	defer rig.Recover()
	for i := lo; i < len(x); i++ { // want unchanged outer-loop
		for j := 0; j < n; j++ { // want vectorized method=exact
			y[i][j] -= x[i][j]
			sum += y[i][j]
		}
	}
	return sum
}

//ninjago:method exact
func TriangleExact(y [][]float32, x []float32) {
	for i := range y { // want unchanged outer-loop
		for j := range i + 1 { // want vectorized method=exact
			y[i][j] -= x[j]
		}
	}
}

//ninjago:method exact
func CubeExact(y, x []uint16, off, n int) {
	for i := 0; i < 2; i++ { // want unchanged outer-loop
		for j := 2; j >= 0; j-- { // want unchanged outer-loop
			for k := int32(0); k < int32(n/6); k++ { // want vectorized method=exact
				y[(i*3+j)*(n/6)+int(k)+off] ^= x[int(k)+j]
			}
		}
	}
}

//ninjago:method general
func EdgesGeneral(y, x []int32, lo, n int) {
	for i := lo; i < n; i++ { // want vectorized method=general regions=3
		v := x[i]
		if i > 0 {
			v += x[i-1]
		}
		if i+1 < len(x) {
			v += x[i+1]
		}
		y[i] = v
	}
}

//ninjago:method general
func RowsGeneral(y, x [][]int64, lo, n int) (sum int64) {
	defer rig.Recover()
	for i := lo; i < len(x); i++ { // want versioned outer-loop method=general regions=9
		for j := 0; j < n; j++ { // want vectorized method=general regions=3
			y[i][j] -= x[i][j]
			sum += y[i][j]
		}
	}
	return sum
}

//ninjago:method general
func TriangleGeneral(y [][]float32, x []float32) {
	for i := range y { // want versioned outer-loop method=general regions=9
		for j := range i + 1 { // want vectorized method=general regions=3
			y[i][j] -= x[j]
		}
	}
}

//ninjago:method general
func CubeGeneral(y, x []uint16, off, n int) {
	for i := 0; i < 2; i++ { // want versioned outer-loop method=general regions=27
		for j := 2; j >= 0; j-- { // want versioned outer-loop method=general regions=9
			for k := int32(0); k < int32(n/6); k++ { // want vectorized method=general regions=3
				y[(i*3+j)*(n/6)+int(k)+off] ^= x[int(k)+j]
			}
		}
	}
}

//ninjago:method compact
func EdgesCompact(y, x []int32, lo, n int) {
	for i := lo; i < n; i++ { // want vectorized method=compact regions=3
		v := x[i]
		if i > 0 {
			v += x[i-1]
		}
		if i+1 < len(x) {
			v += x[i+1]
		}
		y[i] = v
	}
}

//ninjago:method compact
func RowsCompact(y, x [][]int64, lo, n int) (sum int64) {
	defer rig.Recover()
	for i := lo; i < len(x); i++ { // want versioned outer-loop method=compact regions=5
		for j := 0; j < n; j++ { // want vectorized method=compact regions=3
			y[i][j] -= x[i][j]
			sum += y[i][j]
		}
	}
	return sum
}

//ninjago:method compact
func TriangleCompact(y [][]float32, x []float32) {
	for i := range y { // want versioned outer-loop method=compact regions=5
		for j := range i + 1 { // want vectorized method=compact regions=3
			y[i][j] -= x[j]
		}
	}
}

//ninjago:method compact
func CubeCompact(y, x []uint16, off, n int) {
	for i := 0; i < 2; i++ { // want versioned outer-loop method=compact regions=7
		for j := 2; j >= 0; j-- { // want versioned outer-loop method=compact regions=5
			for k := int32(0); k < int32(n/6); k++ { // want vectorized method=compact regions=3
				y[(i*3+j)*(n/6)+int(k)+off] ^= x[int(k)+j]
			}
		}
	}
}

//ninjago:method restricted
func EdgesRestricted(y, x []int32, lo, n int) {
	for i := lo; i < n; i++ { // want vectorized method=restricted regions=2
		v := x[i]
		if i > 0 {
			v += x[i-1]
		}
		if i+1 < len(x) {
			v += x[i+1]
		}
		y[i] = v
	}
}

//ninjago:method restricted
func RowsRestricted(y, x [][]int64, lo, n int) (sum int64) {
	defer rig.Recover()
	for i := lo; i < len(x); i++ { // want versioned outer-loop method=restricted regions=2
		for j := 0; j < n; j++ { // want vectorized method=restricted regions=2
			y[i][j] -= x[i][j]
			sum += y[i][j]
		}
	}
	return sum
}

//ninjago:method restricted
func TriangleRestricted(y [][]float32, x []float32) {
	for i := range y { // want versioned outer-loop method=restricted regions=2
		for j := range i + 1 { // want vectorized method=restricted regions=2
			y[i][j] -= x[j]
		}
	}
}

//ninjago:method restricted
func CubeRestricted(y, x []uint16, off, n int) {
	for i := 0; i < 2; i++ { // want versioned outer-loop method=restricted regions=2
		for j := 2; j >= 0; j-- { // want versioned outer-loop method=restricted regions=2
			for k := int32(0); k < int32(n/6); k++ { // want vectorized method=restricted regions=2
				y[(i*3+j)*(n/6)+int(k)+off] ^= x[int(k)+j]
			}
		}
	}
}

//ninjago:method exact
func SortedBounds(y, x []float64) {
	for i := range y { // want vectorized method=exact regions=4; 386: versioned no-vector-target
		y[i] = x[i+2] - x[i]
	}
}

//ninjago:method exact
func TooManyReferences(y, x []int32, n int) {
	for i := 2; i < n; i++ { // want vectorized method=general regions=3
		y[i] = x[i-2] + x[i-1] + x[i] + x[i+1]
	}
}

//ninjago:method exact
func ExactFalling(y, x []int16, off, n int) {
	for i := n; i >= 0; i-- { // want vectorized method=exact
		if i-off < len(y) && i >= off {
			y[i-off] = 7
		}
		if i < len(x) {
			x[i]++
		}
	}
}

//ninjago:method restricted
func Imperfect(y []int64, x [][]int64) {
	for i := range y { // want versioned outer-loop method=compact regions=5
		var sum int64
		for _, v := range x[i] { // want vectorized method=compact
			sum += v
		}
		y[i] = sum
	}
}

//ninjago:method general
func TwoInnerLoops(y, x []int32, z [][]int32, off, n int) {
	for i := 0; i < 3; i++ { // want versioned outer-loop method=general regions=18
		row, scale := z[i], x[i+off]
		for j := 0; j < n; j++ { // want vectorized method=general
			y[j] += scale * row[j]
		}
		if scale > 0 {
			continue
		}
		for j := range row { // want vectorized method=general
			row[j] = y[i]
		}
	}
}

//ninjago:method general
func NotCopied(y, x []int32) int {
	for i := range x { // want vectorized method=compact
		if x[i] == 3 {
			return i
		}
		y[i] = x[i]
	}
	return -1
}

//ninjago:method restricted
func DriverWithExit(y, x []int32, n int) {
scan:
	for i := 0; i < n; i++ { // want vectorized method=restricted
		if x[i]&63 == 3 {
			break scan
		}
		if i > 1 {
			y[i-2] = x[i]
		}
	}
}

//ninjago:method restricted
func MergedCells(total *int64, x []int64, n int) {
	for i := 0; i < 4; i++ { // want versioned outer-loop method=restricted
		for j := i; j < n/4; j += 2 { // want vectorized method=restricted
			*total += x[i*(n/4)+j]
		}
	}
}
