package loops

import (
	"math"
	"testing"
	"unsafe"

	"cases/rig"
)

// A tree that a function builds is resolved where that function evaluates it.

func TreeInACall(w, x, y, z []float64) {
	values(w).assign(values(x).plus(values(y).times(values(z)))) // want vectorized tree=removed
}

func TreeOfLiterals(w, x []float64, a float64, n int) {
	to, from := &column{n, w}, column{len(x), x}
	to.assign(&pair{negated{&from}, number(a), timesOp{}}) // want vectorized tree=removed
}

func TreeOfNilLeaves(w, x *column, a float64) {
	w.assign(&pair{x, number(a), plusOp{}}) // want vectorized tree=removed
}

func TreeThroughLocals(w, x, y []float64, n int) (last float64) {
	defer rig.Recover()
	var e expr = values(x)
	e = newCheckedSum(e, values(y))
	twice := &pair{e, e, plusOp{}}
	if twice.size() < n-1 {
		return -1
	}
	count := 0
	for i := 0; i < n; i++ { // want vectorized tree=removed
		last = twice.eval(i)
		w[i] = last
		count += 2
	}
	return last + float64(count)
}

func TreeLoopHasLocals(w, x []float64) {
	e := values(x).plus(values(w))
	for i, v := range x { // want vectorized tree=removed
		square := e.eval(i)
		if square *= square; square > v {
			v = square
		}
		w[i] = v
	}
}

// The statement around the call is still to be run.
func TreeInAnInitStatement(w, x []float64) (ran bool) {
	if values(w).assign(negated{values(x)}); len(w) > 0 {
		ran = true
	}
	lo, hi := (extremes(negated{values(x)}))
	(values(w).assign(number(hi - lo))) // want vectorized tree=removed
	return ran
}

func TreeMakesItsResult(w, x []float64, n int) ([]float64, int, []float64, bool) {
	sum := collect(values(x).plus(values(w)))  // want vectorized tree=removed
	values(w).buffered(negated{values(x)})     // want vectorized tree=removed
	c, err := newColumn(negated{values(w)}, n) // want vectorized tree=removed
	return sum, c.n + cap(c.data), c.data, err == nil && sum != nil
}

//go:noinline
func TreeWithResults(x, y []float64, a float64) (float64, float64) {
	lo, hi := extremes(values(x).times(values(y)))      // want vectorized tree=removed
	if math.Abs(sumOf(values(x).plus(values(y)))) > a { // want versioned float-reduction tree=removed
		return lo, hi
	}
	return extremes(negated{values(y)}) // want vectorized tree=removed
}

func TreeUsedOften(w, x []float64, a float64) (sum float64) {
	e := values(x).times(number(a))
	f := values(w).times(e)
	for range 2 { // want unchanged outer-loop
		values(w).assign(e) // want vectorized tree=removed
		for i := range x {  // want vectorized tree=removed
			x[i] = f.eval(i)
		}
	}
	return sum
}

// The tree panics where it is built, which is before the note.
func TreeIsKept(x, y []float64) []float64 {
	e := newCheckedSum(values(x), values(y))
	rig.Note(1)
	w := make([]float64, e.size())
	values(w).assign(e) // want vectorized tree=built
	return w
}

// The tree has the length that c had at the time.
func TreeRemembersMemory(x []float64, n int) float64 {
	c := &column{min(n, len(x)), x}
	e := newCheckedSum(c, c)
	c.n /= 2
	rig.Note(n)
	return sumOf(e) // want unchanged unsupported-type
}

func TreeRemembersVariable(w, x []float64, a float64) {
	e := values(x).plus(number(a))
	a, x = 1, x[:0]
	values(w).assign(e) // want unchanged unresolved
	rig.Note(a, x)
}

func flip(p *pair) { p.op = timesOp{} }

func TreeIsChanged(w, x []float64) {
	e := values(x).plus(values(x))
	flip2 := flip
	defer rig.Note(1)
	flip2(e)
	values(w).assign(e) // want unchanged unresolved
}

func replaceTree(e *expr) { *e = number(1); rig.Note(2) }

func TreeIsReplaced(w, x []float64) {
	var e expr = negated{values(x)}
	replaceTree(&e)
	values(w).assign(e) // want unchanged unresolved
}

func TreeChangesItself(x []float64) (first, second float64) {
	e := &counting{expr: values(x)}
	first = sumOf(e)  // want unchanged unresolved
	second = sumOf(e) // want unchanged unresolved
	return first, second
}

func TreeDependsOnData(w, x []float64, a float64) {
	var e expr = values(x)
	if a > 0 {
		e = negated{e}
	}
	values(w).assign(e) // want unchanged unresolved
}

func TreeMovesPastAContinue(w, x []float64, a float64) {
	for range 2 { // want unchanged call
		e := values(x).plus(number(a))
		if e.size() > 100 {
			continue
		}
		values(w).assign(e) // want vectorized tree=built
	}
}

func TreeNameIsHidden(w, x []float64) {
	e := negated{values(x)}
	for _, x := range [][]float64{w[:len(w)/2]} { // want unchanged call
		values(x).assign(e) // want unchanged unresolved
	}
}

func TreeAfterAnotherCall(x []float64) float64 {
	return float64(bumpAll(x)) + sumOf(negated{values(x)})
}

//go:noinline
func bumpAll(x []float64) int { return copy(x, x[len(x)/2:]) }

func deepen(e expr, n int) expr {
	if n == 0 {
		return e
	}
	return deepen(&pair{e, e, plusOp{}}, n-1)
}

func TreeIsTooLarge(w, x []float64) {
	values(w[:min(len(w), 1)]).assign(deepen(values(x), 10)) // want unchanged limit
}

//ninjago:off
func TreeIsSwitchedOff(w, x []float64) {
	values(w).assign(negated{values(x)})
}

func GenericTree(w, x, y []int32) {
	type leaves = difference[int32, slab[int32], slab[int32]]
	fillWith(w, difference[int32, leaves, slab[int32]]{leaves{x, y}, x}) // want vectorized tree=removed
}

// The loop around the call cannot read a variable that has moved into the call's slow path.
func GenericTreeRepeated(w, x []int32) {
	e := struct {
		slab[int32]
		label any
	}{slab: x}
	for range 3 { // want unchanged call
		fillWith(w, e) // want vectorized tree=removed
	}
}

func GenericTreeInALoop(w, x, y []float32) {
	e := difference[float32, slab[float32], slab[float32]]{x, y}
	for i := range w { // want vectorized tree=
		w[i] = e.at(i)
	}
}

func TreeOfOneType(w, x, y []int32) {
	a := &term{data: x}
	(&term{op: "&", left: a, right: &term{op: "plus", left: a, right: &term{data: y}}}).into(w) // want vectorized tree=removed
}

func TreeOfClosures(w, x []int32, off int) {
	f := fieldOf(x)
	tabulate(w, f.xor(f.shifted(off))) // want vectorized tree=removed
}

func MethodValueAndLiteral(w []float64, x []int32, a float64) (sum int32) {
	defer rig.Recover()
	tabulate(w, fieldOf(x).eval)                         // want vectorized tree=removed
	tabulate(w, func(i int) float64 { return w[i] / a }) // want vectorized tree=removed
	visit(x, func(v int32) { sum += v })                 // want vectorized tree=removed
	return sum
}

func TreeGathers(w, x, index []int32) {
	tabulate(w, func(i int) int32 { return x[index[i]] }) // want unchanged data-dependent-check
}

// A node has a loop of its own.
func TreeOfRowSums(w, x []int32, n int) {
	tabulate(w[:min(len(w), 3)], func(i int) int32 { return sumOfRow(x, i, n/3) }) // want vectorized tree=removed
}

func sumOfRow(x []int32, row, n int) (sum int32) {
	for j := range n { // want vectorized
		sum += x[row*n+j]
	}
	return sum
}

func TreeOfMatrices(w, x []float32, n, off int) {
	to, from := &sheet{3, n / 3, w}, &sheet{3, n/3 + off, x}
	to.assign(overlay{from, to}) // want vectorized tree=removed
}

// The first store changes the number of rows.
func TreeOverwritesItsShape(x []float32) int {
	s := &sheet{rows: 2, cols: 2}
	s.data = unsafe.Slice((*float32)(unsafe.Pointer(s)), 4)[:unsafe.Sizeof(0)/2]
	s.assign(overlay{s, s}) // want vectorized tree=removed
	return s.rows
}

//ninjago:fp fma
//rig:whole
func TreeAmongFusions(x []float64, a, b float64) float64 {
	e := values(x).plus(number(a*b + 1))
	return sumOf(values(x).times(e))*a + b*sumOf(number(a*a-b).limit(3)) // want versioned float-reduction tree=removed
}

func (c number) limit(n int) expr { return values(make([]float64, n)).plus(c) }

//rig:alone
func TreesAllocateNothing() {
	w, x := make([]float64, 100), make([]float64, 100)
	v, u := make([]int32, 100), make([]int32, 100)
	allocations := testing.AllocsPerRun(10, func() {
		TreeInACall(w, x, x, x)
		TreeOfLiterals(w, x, 2, 5)
		TreeThroughLocals(w, x, x, 100)
		TreeWithResults(w, x, 1)
		TreeUsedOften(w, x, 1)
		TreeOfOneType(v, u, u)
		TreeOfClosures(v[:90], u, 3)
		MethodValueAndLiteral(w, u, 2)
	})
	rig.Require(allocations == 0, "%v allocations", allocations)
}

func modelTreesAllocateNothing() {}

func Switches(y, x []int32, a int32) {
	for i, v := range x { // want vectorized
		switch low := v & 7; low {
		default:
			v++
		case 0, a, 3:
			continue
		case 5:
			v = sign(v)
		}
		y[i] = v
	}
}

func sign(v int32) int32 {
	switch {
	case v < 0:
		return -1
	case v > 0:
		return 1
	}
	return 0
}
