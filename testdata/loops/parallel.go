package loops

import (
	"math/bits"
	"runtime/metrics"

	"cases/rig"
)

// //ninjago:parallel spreads a loop over goroutines where no iteration depends on another, and otherwise says why not.
// The sizes are large enough for several goroutines.

func goroutinesSoFar() uint64 {
	sample := []metrics.Sample{{Name: "/sched/goroutines-created:goroutines"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

//ninjago:method auto
func parallelCounts(y []int32, step int32) (at int32) {
	//ninjago:parallel
	for i := range y { // want tiled parallel=true
		y[i] += at
		at += step
	}
	return at
}

func ParallelStartsGoroutines() {
	y, before := make([]int32, 1<<19+3), goroutinesSoFar()
	rig.Note(parallelCounts(y, 7), y)
	// The guard asks for vectors.
	rig.Require(rig.Reference() || rig.MayLackKernels() || bits.UintSize < 64 || goroutinesSoFar() >= before+2, "the loop ran on one goroutine")
}

func parallelProduct[T float32 | float64](m, n, p int, c, a, b []T) (i int, sum T) {
	defer rig.Recover()
	//ninjago:parallel
	for i = 0; i < m; i++ { // want tiled parallel=true
		for j := 0; j < n; j++ { // want tiled parallel=
			sum = 0
			for k := 0; k < p; k++ { // want tiled
				sum += a[i*p+k] * b[k*n+j]
			}
			c[i*n+j] += sum
		}
	}
	return
}

// ParallelFallsBack also has a result that is too short, and one that is an input.
func ParallelFallsBack() {
	const m, n, p = 149, 53, 67
	c, a, b := make([]float32, m*n), uneven[float32](m*p, 1), uneven[float32](p*n, 2)
	rig.Note(parallelProduct(m, n, p, c, a, b))
	rig.Note(parallelProduct(m, n, p, c[:m*n-1], a, b))
	rig.Note(parallelProduct(m, n, p, a, a, b))
	rig.Note(parallelProduct(0, n, p, c, a, b))
	rig.Note(c, a)
}

func parallelTriangle(c, a [][]float64) {
	//ninjago:parallel
	for i := len(c) - 1; i >= 0; i-- { // want tiled parallel=true
		for j := 0; j <= i; j++ { // want tiled
			for k, v := range a[i] { // want tiled
				c[i][j] += v * a[j][k]
			}
		}
	}
}

// ParallelRows also has two rows that are one.
func ParallelRows() {
	const n, p = 131, 37
	x := make([]float64, n*n)
	c, a := cutRows(x, n, n, n), cutRows(uneven[float64](n*p, 1), n, p, p)
	parallelTriangle(c, a)
	c[3] = c[n-2]
	parallelTriangle(c, a)
	rig.Note(x)
}

// The wedges share their operands, which tempts a kernel to run all of t by itself.
func parallelWedges(c *[400][24][48]float64, x *[48]float64, a *[24][48]float64) {
	//ninjago:parallel
	for t := range c { // want tiled parallel=true
		for i := range 24 { // want tiled
			for j := range 2 * i { // want tiled
				c[t][i][j] += a[i][j] / x[j]
			}
		}
	}
}

func ParallelDoesEachIterationOnce() {
	c, x, a := new([400][24][48]float64), new([48]float64), new([24][48]float64)
	fillUneven(x[:], 1)
	fillUneven(a[23][:], 2)
	parallelWedges(c, x, a)
	rig.Note(c[0], c[199], c[399])
}

func ParallelInner(y []int32) {
	for t := range int32(3) { // want unchanged outer-loop parallel=
		//ninjago:parallel
		for i := range y { // want tiled parallel=true
			y[i] = y[i]*3 + t
		}
	}
}

func ParallelTwice(y *[9][40]int32) {
	//ninjago:parallel
	for i := range 9 { // want tiled parallel=true
		//ninjago:parallel
		for j := range 40 { // want tiled parallel= note=already
			y[i][j]++
		}
	}
}

func ParallelSum(x []int32) (sum int32) {
	//ninjago:parallel
	for _, v := range x { // want vectorized parallel= note=before,left,sum; 386: versioned no-vector-target note=64-bit
		sum += v
	}
	return sum
}

func ParallelDependence(y []int32) {
	//ninjago:parallel
	for i := 1; i < len(y); i++ { // want versioned dependence parallel= note=another,value; 386: versioned no-vector-target note=64-bit
		y[i] += y[i-1]
	}
}

func ParallelScatter(y []int32, at []uint8) {
	//ninjago:parallel
	for _, k := range at { // want versioned indirect-access parallel= note=check; 386: versioned indirect-access
		y[k]++
	}
}

func ParallelExit(y []int32) {
	//ninjago:parallel
	for i := range y { // want vectorized parallel= note=early; 386: versioned no-vector-target
		if y[i] < 0 {
			break
		}
		y[i]++
	}
}

func ParallelCall(y []int8) {
	//ninjago:parallel
	for i := range min(len(y), 3) { // want unchanged call parallel= note=calls; 386: unchanged call
		rig.Note(y[i])
	}
}

//ninjago:off
func ParallelOff(y []int32) {
	//ninjago:parallel
	for i := range y { // want unchanged off parallel= note=directive
		y[i]++
	}
}

//ninjago:method general
func ParallelUnderAMethod(y *[9][40]int32) {
	for i := range 9 { // want versioned outer-loop
		//ninjago:parallel
		for j := range 40 { // want vectorized parallel= note=method
			y[i][j]++
		}
	}
}
