package loops

import (
	"math/bits"
	"slices"

	"cases/rig"
)

// Corners of lifting, guarding and distributing a nest.

// The length of the next row is a number in the sum, and no element of that row is read.
func scaledByNextLength(n, p int, y []float64, a [][]float64) {
	for i := 0; i < n; i++ { // want tiled
		var sum float64
		for k := 0; k < p; k++ { // want tiled
			sum += a[i][k]
		}
		y[i] = sum / float64(len(a[i+1]))
	}
}

func TileLengthOfAnotherRow() {
	y, a := make([]float64, 20), cutRows(uneven[float64](21*9, 1), 21, 9, 9)
	a[20] = a[20][:4]
	attempt(func() { scaledByNextLength(20, 9, y, a) }, y)
}

func scaledByOtherLengths(n, p int, y, a []float64, names [][]byte) {
	for i := 0; i < n; i++ { // want tiled
		var sum float64
		for k := 0; k < p; k++ { // want tiled
			sum += a[k*n+i]
		}
		y[i] = sum / float64(len(names[i]))
	}
}

func TileLengthsOfAnotherTable() {
	y, a, names := make([]float64, 20), uneven[float64](20*9, 1), cutRows(make([]byte, 60), 20, 3, 3)
	attempt(func() { scaledByOtherLengths(20, 9, y, a, names) }, y)
	names[11] = names[11][:2]
	attempt(func() { scaledByOtherLengths(20, 9, y, a, names) }, y)
}

// In the last row the loop over j may be empty, and then passes on what the row before left in previous.
func previousRowWins(n, hi int, y, a []float64) (previous, total float64) {
	for i := 0; i < n; i++ { // want tiled
		latest := previous
		for j := i + 1; j < hi; j++ { // want tiled
			latest = a[j]
		}
		total += latest
		previous = a[i] * 3
		var sum float64
		for k := 0; k < n; k++ { // want tiled
			sum += a[k*n+i]
		}
		y[i] = sum
	}
	return
}

func TileEmptyLoopPassesAVariableOn() {
	y := make([]float64, 20)
	rig.Note(previousRowWins(20, 20, y, uneven[float64](400, 1)))
	rig.Note(previousRowWins(20, 21, y, uneven[float64](400, 1)))
	rig.Note(y)
}

// The last row is skipped, and so does not overwrite term.
func skipsZeros(n int, y, x, a []float64) (term float64) {
	for i := 0; i < n; i++ { // want tiled
		if x[i] != 0 {
			for j := 0; j < n; j++ { // want tiled
				term = a[i*n+j]
				y[j] += term
			}
		}
	}
	return
}

func TileLastIterationSkipsItsLoop() {
	y, x := make([]float64, 20), append(slices.Repeat([]float64{1}, 19), 0)
	rig.Note(skipsZeros(20, y, x, uneven[float64](400, 2)), y)
}

// One part of each number is overwritten in every row, and the other is a sum.
func complexParts(n int, y, a []float64) (z, w complex128) {
	for i := 0; i < n; i++ { // want tiled
		var sum float64
		for k := 0; k < n; k++ { // want tiled
			sum += a[k*n+i]
		}
		y[i] = sum
		z, w = complex(a[i], imag(z)+a[i]), complex(real(w)+a[i], a[i])
	}
	return
}

func TileCarriesHalfAComplexNumber() {
	y := make([]float64, 20)
	rig.Note(complexParts(20, y, uneven[float64](400, 1)))
	rig.Note(y)
}

// The rows differ too much to share the loop over t, which then runs inside the kernel. The user's loop does its last iteration.
func sweepsOfAWedge(sweeps, n int, c, a []float64) (weight float64) {
	for t := 0; t < sweeps; t++ { // want tiled
		weight = a[t]
		for i := 0; i < n; i++ { // want tiled
			for j := 0; j < 2*i; j++ { // want tiled
				c[i*2*n+j] += weight
			}
		}
	}
	return
}

func TileLeavesTheLastIteration() {
	c := make([]float64, 2*20*20)
	rig.Note(sweepsOfAWedge(5, 20, c, uneven[float64](5, 1)), c)
}

// The step is small enough for a polynomial, but not the sum of all steps.
func largeSteps(n int, y, a []float64, ends []int64) {
	for i := 0; i < n; i++ { // want unchanged outer-loop
		var sum float64
		at := int64(i)
		for k := 0; k < 100; k++ { // want versioned float-reduction
			sum += a[k*n+i]
			at += 1 << 42
		}
		y[i], ends[i] = sum, at
	}
}

func TileInductionEndsFarAway() {
	y, ends := make([]float64, 20), make([]int64, 20)
	largeSteps(20, y, uneven[float64](2000, 1), ends)
	rig.Note(y, ends)
}

func limitAfterALook(x []float64, k, n int) int {
	_ = x[k]
	return n
}

// The condition is evaluated once more than the body, and may panic only then.
func checkInCondition(n int, y, a, x []float64) {
	for i := 0; i < n; i++ { // want unchanged outer-loop
		var sum float64
		for k := 0; k < limitAfterALook(x, k, n); k++ { // want versioned float-reduction
			sum += a[k*n+i]
		}
		y[i] = sum
	}
}

func TileConditionPanicsAtTheEnd() {
	y := make([]float64, 20)
	attempt(func() { checkInCondition(20, y, uneven[float64](400, 1), make([]float64, 20)) }, y)
}

// A break ends only the inner loop, so what precedes it must not move the counter of the range.
func keyAssignedBeforeBreak(y, a []float64, skip bool) {
	n := len(y)
	for i := range y { // want tiled
		var sum float64
		for k := 0; k < n; k++ { // want tiled
			if skip {
				i = n - 1
				break
			}
			sum += a[k*n+i]
		}
		y[i] += sum + 1
	}
}

func TileInnerBreakAssignsTheKey() {
	y, a := make([]float64, 20), uneven[float64](400, 1)
	keyAssignedBeforeBreak(y, a, false)
	keyAssignedBeforeBreak(y, a, true)
	rig.Note(y)
}

type tileGrid struct{ rows [24][]float64 }

func sumsOfAGrid(n int, y []float64, g *tileGrid) {
	for i := 0; i < n; i++ { // want tiled
		var sum float64
		for _, v := range g.rows[i] { // want tiled
			sum += v
		}
		y[i] = sum
	}
}

func sumsOfLaterRows(n, lo int, y []float64, a [][]float64) {
	for i := 0; i < n; i++ { // want tiled
		var sum float64
		for _, v := range a[:lo][i] { // want tiled
			sum += v
		}
		y[i] = sum
	}
}

// TileSizeIsGuessedSafely has tables that are not there, when the test for a small nest looks for the length of a row.
func TileSizeIsGuessedSafely() {
	y := make([]float64, 20)
	attempt(func() { sumsOfAGrid(0, y, nil) }, y)
	if rig.MayFault() {
		attempt(func() { sumsOfAGrid(20, y, nil) }, y)
	}
	attempt(func() { sumsOfLaterRows(0, 5, y, nil) }, y)
	attempt(func() { sumsOfLaterRows(20, 5, y, nil) }, y)
}

// Only the loop over j keeps i within the table, and it is empty from row n on.
func rowsCheckedInside(m, n int, y []float64, a [][]float64) {
	for i := 0; i < m; i++ { // want tiled
		for j := i; j < n; j++ { // want tiled
			for k := 0; k < n; k++ { // want tiled
				y[i*n+j] += a[:j+1][i][k]
			}
		}
	}
}

func TileTableEndsAtAGuardPage() {
	const n = 9
	page, x := rig.Guarded(1), uneven[float64](n*n, 1)
	a := rig.As[[]float64](page[len(page)-n*3*bits.UintSize/8:])
	copy(a, cutRows(x, n, n, n))
	y := make([]float64, 20*n)
	rowsCheckedInside(20, n, y, a)
	rig.Note(y, x)
}

// The store to y needs scale, and so what the row before has summed. That does not make it the one to compute the sum.
func scaledByTheRowBefore(n int, x, y, z, w, a []float64) (scale float64) {
	for i := 0; i < n; i++ { // want tiled
		var sum float64
		for j := 1; j < n; j++ { // want tiled
			y[j] = y[j-1]*0.5 + scale
			var dot float64
			for k := 0; k < n; k++ { // want tiled
				dot += a[k*n+j] * w[k]
			}
			z[j] = dot + y[j]
			sum += z[j-1]
		}
		scale = sum / 100
		for k := 0; k < n; k++ { // want tiled
			x[i] += a[k*n+i]
		}
	}
	return
}

func TileSequencesShareAnOuterVariable() {
	x, y, z := make([]float64, 20), uneven[float64](20, 1), make([]float64, 20)
	rig.Note(scaledByTheRowBefore(20, x, y, z, uneven[float64](20, 2), uneven[float64](400, 3)), x, y, z)
}

// The start of the inner variable is a sum with 2^48 paths through it.
func TileDeepSums(y []int32, a *[20][20]int32) {
	for i := range 20 { // want tiled
		p, q := a[0][i], a[1][i]
		p, q = sixteenSums(p, q)
		p, q = sixteenSums(p, q)
		p, _ = sixteenSums(p, q)
		for k := range 20 { // want tiled
			p += a[k][i]
		}
		y[i] = p
	}
}

func sixteenSums(p, q int32) (int32, int32) {
	p, q = fourSums(p, q)
	p, q = fourSums(p, q)
	p, q = fourSums(p, q)
	return fourSums(p, q)
}

func fourSums(p, q int32) (int32, int32) {
	p, q = p+q, p-q
	p, q = p+q, p-q
	p, q = p+q, p-q
	return p + q, p - q
}
