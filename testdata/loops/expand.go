package loops

import (
	"cmp"
	"math"

	"cases/library"
	"cases/library/constants"
	"cases/library/sizes"
	"cases/rig"
)

// Small functions, methods and closures are expanded in the loop that calls them.

func clampTo[T cmp.Ordered](v, lo, hi T) T {
	if v < lo {
		return lo
	}
	if v > hi {
		return hi
	}
	return v
}

func ExpandGeneric(y, x []float32, b []int16, lo, hi float32) {
	for i := range y { // want vectorized
		y[i] = clampTo(x[i], lo, hi) - float32(clampTo(b[i], -9, 99))
	}
}

type interval struct{ lo, hi float64 }

func (a interval) minus(b interval) interval { return interval{a.lo - b.hi, a.hi - b.lo} }
func (a interval) ends() (lo, hi float64)    { lo, hi = a.lo, a.hi; return }
func (a *interval) widen(by float64)         { a.lo -= by; a.hi += by }

func ExpandMethods(y, x []float64, by float64) {
	for i := range y { // want vectorized
		v := interval{x[i], y[i]}.minus(interval{hi: 1})
		v.widen(by)
		lo, hi := v.ends()
		y[i] = hi - lo
	}
}

type board struct {
	cells []int32
	n     int
}

func (g *board) at(i, j int) int32 {
	if j >= 0 && j < g.n {
		return g.cells[i*g.n+j]
	}
	panic("column out of range")
}

func (g *board) set(i, j int, v int32) { g.cells[i*g.n+j] = v }

// A panic in a callee keeps its own function and line.
func ExpandPanics(y, x []int32, off, n int) {
	to, from := &board{y, n / 2}, &board{x, n / 2}
	for j := 0; j < n/2; j++ { // want vectorized
		to.set(1, j, from.at(0, j)-from.at(1, j+off))
	}
}

func ExpandClosure(y, x []float64, a float64) {
	distance := func(v float64) float64 { return math.Abs(v - a) }
	for i := range y { // want vectorized
		y[i] = distance(x[i])
	}
}

func ClosureAssigns(x []int32) (sum int32) {
	add := func(v int32) { sum += v }
	for _, v := range x { // want unchanged call
		add(v)
	}
	return sum
}

func ClosureIsReplaced(y []int32, n int) {
	f := func(v int32) int32 { return v + 1 }
	if n > 100 {
		f = func(v int32) int32 { return v - 1 }
	}
	for i := range y { // want unchanged unresolved
		y[i] = f(y[i])
	}
}

func bumpFirst(x []int64) int64 { x[0]++; return 1 }

// gc reads y[i] after the call, which the language does not promise.
func EffectWithinStatement(y []int64) {
	for i := range y { // want unchanged call
		y[i] = y[i] + bumpFirst(y[i:])
	}
}

var expandBias int32 = 3

func biased(v int32) int32 { return v + expandBias }

func CalleeReadsGlobal(y []int32) {
	for i := range y { // want vectorized
		y[i] = biased(y[i])
	}
}

func GlobalIsHidden(y []int32, expandBias int32) {
	for i := range y { // want unchanged call
		y[i] = biased(y[i]) * expandBias
	}
}

func halveToOdd(v uint32) uint32 {
	if v&1 == 1 || v == 0 {
		return v
	}
	return halveToOdd(v / 2)
}

func Recursive(y []uint32) {
	for i := range y { // want unchanged call
		y[i] = halveToOdd(y[i])
	}
}

type counted struct{ sum, count int64 }

func (t *counted) add(v int64) { t.sum += v; t.count++ }

func ExpandAccumulator(x []int64, n int) (t counted) {
	defer rig.Recover()
	for i := range n { // want vectorized
		t.add(x[i])
	}
	return t
}

func OtherPackage(y, x []float32, a float32) {
	origin := library.At(a, 1)
	for i := range y { // want vectorized
		y[i] = library.At(x[i], y[i]).Minus(origin).Reach()
	}
}

// The callee's own floating-point mode holds in it.
func OtherPackageFuses(y, x []float64, a float64) {
	for i := range y { // want vectorized
		y[i] = library.Axpy(a, x[i], y[i])
	}
}

//ninjago:off
func modelOtherPackageFuses(y, x []float64, a float64) {
	for i := range y { // want unchanged off
		y[i] = math.FMA(a, x[i], y[i])
	}
}

// The layout of Timed depends on a package that this one does not import.
func ThirdPackage(y []int64, n int) {
	t := library.NewTimed(int64(n))
	for i := range y { // want vectorized
		y[i] += t.Count()
	}
}

func OtherPackageGlobal(y []int64) {
	for i := range y { // want unchanged call
		y[i] += library.Offset()
	}
}

func ThirdPackageTypesConstant(y []float64, z []int32) {
	for i := range y { // want vectorized
		y[i] = float64(library.Gain())
	}
	for i := range z { // want vectorized
		z[i] += int32(library.Level() + library.Level())
	}
}

func ThirdPackageTypesField(y []int32) {
	p := library.Pixel{Level: 100}
	for i := range y { // want vectorized
		y[i] += int32(p.Brighter().Level)
	}
}

func ThirdPackagePromotesField(y []int32, id int32) {
	t := library.NewTagged(id)
	for i := range y { // want vectorized
		y[i] += t.Identity()
	}
}

func ThirdPackageConstant(y []int32) {
	for i := range y { // want vectorized
		y[i] = constants.Shift(y[i])
	}
	for i := range y { // want vectorized
		y[i] = constants.Round(y[i])
	}
}

func ThirdPackageSize(y []int32) {
	for i := range y { // want vectorized
		y[i] = sizes.Bytes(y[i])
	}
}

func chained(previous *int32, v int32) (*int32, int32) { return &v, *previous }

// Each call has a v of its own.
func PointerOutlivesCall(y []int32) {
	for i := range y { // want vectorized
		p, _ := chained(&y[i], 1)
		_, y[i] = chained(p, 2)
	}
}

func rechained(p **int32, v int32) int32 {
	old := **p
	*p = &v
	return old
}

func PointerIsLeftBehind(y []int32) {
	for i := range y { // want vectorized
		p := &y[i]
		first := rechained(&p, 1)
		second := rechained(&p, 2)
		y[i] = first + second
	}
}

func countedLimit(n int, calls *int) int {
	if n > 100 {
		if *calls++; n < 1<<20 {
			return n
		}
		panic("too long")
	}
	return n
}

// A block that ends in a panic need not get there.
func LimitHasEffect(y []int32) (calls int) {
	for i := 0; i < countedLimit(len(y), &calls); i++ { // want unchanged call
		y[i]++
	}
	return calls
}

func plus(a, b float32) float32       { return a + b }
func axpy(a, x, y float32) float32    { return a*x + y }
func (a *interval) stretch(v float64) { a.hi += v }

// Mode fast does not reach into a callee.
//
//ninjago:fp fast
func CalleeKeepsOrder(x []float32, z []float64) (sum float32, span interval) {
	for _, v := range x { // want versioned float-reduction
		sum = plus(sum, v)
	}
	for _, v := range z { // want versioned float-reduction
		span.stretch(v)
	}
	return sum, span
}

//ninjago:fp fast
func CalleeKeepsRounding(y, x []float32, a float32) {
	for i := range y { // want vectorized
		y[i] = axpy(a, x[i], y[i])
	}
}

//rig:whole
//ninjago:fp fast
func CalleeMakesTerms(x []float32) (sum float32) {
	for _, v := range x { // want vectorized
		sum += plus(v, 1)
	}
	return sum
}
