package loops

import (
	"image"
	. "math"

	"cases/rig"
)

// Unusual but legal ways to write a loop, which the rewritten source must survive.

func BlankRangeVariables(y []int32) (i, k int) {
	for _ = range y { // want vectorized
		y[k]++
		k++
	}
	for i, _ = range y { // want vectorized
		y[i]++
	}
	for _, _ = range y { // want versioned no-work
		k--
	}
	return i, k
}

//go:noinline
func UnusualInitStatements(y []int32, n int) {
	i, c := -1, make(chan int, 1)
	for i++; (i) < (n); (i)++ { // want vectorized
		(y)[(i)]++
	}
	for c <- 1; i > 0; { // want vectorized
		i--
		y[i] *= 2
	}
	for rig.Note(i); (i < n) && (true); i++ { // want vectorized
		y[i] -= 3
	}
}

func KeysNamedLikeBuiltins(y []int32) {
	for len := range y { // want unchanged shadowed-name
		y[len]++
	}
	for int64 := 0; int64 < len(y); int64++ { // want unchanged shadowed-name
		y[int64]++
	}
	for panic := 0; panic < len(y); panic++ { // want vectorized
		y[panic]++
	}
	for _, unsafe := range y { // want vectorized
		y[0] += unsafe
	}
}

func FunctionNamedPanic(y []int32) {
	panic := func(int) {}
	for i := range y { // want vectorized
		if y[i] < 0 {
			panic(i)
		}
		y[i]++
	}
}

func CounterInAStruct(y []int32, n int) (c struct{ i, spare int }) {
	defer rig.Recover()
	for c.i = 0; c.i < n; c.i++ { // want vectorized
		y[c.i]++
	}
	return c
}

func CounterInAnArray(y []int32, n int) {
	for c := [2]int{0, n}; c[0] < c[1]; c[0]++ { // want vectorized
		y[c[0]]++
	}
}

func CounterOfATypeSwitch(y []int32, n int) {
	switch v := any(n).(type) {
	case int:
		for ; v > 0; v-- { // want vectorized
			y[v-1]++
		}
	}
}

func RuneCounter(y []rune) {
	for r := range 'z' { // want vectorized
		y[r] = r
	}
}

func DotImport(y []float64) {
	for i := 0; i < MaxInt; i++ { // want vectorized
		y[i] = Sqrt(Abs(y[i])) / Pi
	}
}

func VariableOfAnotherPackage(y []int, r image.Rectangle) image.Rectangle {
	for i := range y { // want vectorized
		y[i] += image.ZP.X + r.Min.Y
		r.Max.X ^= y[i]
	}
	return r
}

func DeclarationsInTheBody(y []int32) {
	for i := range y { // want vectorized
		const k = 3
		type pair struct {
			a, _ int32
			b    [2]int32
		}
		var p, q pair
		var _, unused = y[i], "text"
		p.b = [...]int32{1: y[i]}
		q, p.a = p, k
		i, y := int32(i), &y[i]
		_, *y = unused, q.b[1]+q.a+p.a+i
	}
}

func NonASCIINames(ξ []float64, α float64) (Σ float64) {
	for ι, χ := range ξ { // want vectorized
		ξ[ι] = χ / α /* 100% "quoted" \ */
		Σ = min(Σ, χ)
	}
	return Σ
}

func RemainderInTheHeader(y []int32, n int) {
	for i := n % 7; i < n-n%4; i++ { // want vectorized
		y[i+n%2] %= 5
	}
}

func EmptyArrayPointer(p *[0]int32) (sum int32) {
	for _, v := range p { // want vectorized
		sum += v
	}
	return sum
}

func EmptyElements(n int) (count int) {
	for range make([]struct{}, max(n, 0)) { // want versioned no-work
		count++
	}
	return count
}

func EmptyBody(n int) (i int) {
	for ; i < n; i += 3 { // want versioned no-work
	}
	return i
}

func StandsStill(y []int32, n int) {
	k := 0
	for i := 0; i < n; i += 0 { // want vectorized
		y[k]++
		k++
	}
}

func ConstantBranches(y []int32) {
	const debug = false
	for i := range y { // want vectorized
		if debug {
			rig.Note(i)
			y = y[1:]
		}
		if debug && y[i+9] > 0 || !debug {
			y[i]++
			continue
		}
		println(i)
	}
}

func RangeOperandOnTheNextLine(y []int32, p *[70]int32) {
	for i, v := range // want vectorized
	p {
		y[i] = v
	}
}

func RangeKeywordOnTheNextLine(y []int32, p *[70]int32) {
	for i,// want vectorized
	v := range p {
		y[i] = v
	}
}

func _(y []int32) {
	for i := range y { // want vectorized
		y[i]++
	}
}
