package array_test

import (
	"slices"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"pgregory.net/rapid"
)

// A term is an expression and the value that it should have.
type term[R array.Rank] struct {
	expr array.Expr[int, R]
	want model
}

// drawOperands returns overlapping arrays of one shape.
func drawOperands[R array.Rank](t *rapid.T, shape []int, n int) ([]term[R], []placement, []int) {
	places, memory := drawPlacements(t, shape, n)
	terms := make([]term[R], n)
	for k, p := range places {
		terms[k] = term[R]{place[R](memory, p), p.offsets.lookUp(memory)}
	}
	return terms, places, memory
}

func zip(f func(v []int) int, operands ...model) model {
	m, v := model{operands[0].shape, make([]int, len(operands[0].elems))}, make([]int, len(operands))
	for pos := range m.elems {
		for k, operand := range operands {
			v[k] = operand.elems[pos]
		}
		m.elems[pos] = f(v)
	}
	return m
}

func pick(condition bool, x, y int) int {
	if condition {
		return x
	}
	return y
}

func drawTerm[R array.Rank](t *rapid.T, leaves []term[R], depth int) term[R] {
	if depth == 0 {
		return leaves[rapid.IntRange(0, len(leaves)-1).Draw(t, "leaf")]
	}
	x := drawTerm(t, leaves, rapid.IntRange(0, depth-1).Draw(t, "left depth"))
	y := drawTerm(t, leaves, depth-1)
	both := func(expr array.Expr[int, R], f func(x, y int) int) term[R] {
		return term[R]{expr, zip(func(v []int) int { return f(v[0], v[1]) }, x.want, y.want)}
	}
	ops := []string{"Sub", "Mul", "Scalar", "Div", "Merge", "Map4", "Unpack", "Shift"}
	switch op := rapid.SampledFrom(ops).Draw(t, "op"); op {
	case "Sub":
		return both(array.Sub(x.expr, y.expr), func(x, y int) int { return x - y })
	case "Mul":
		return both(array.Mul(x.expr, array.Neg(y.expr)), func(x, y int) int { return x * -y })
	case "Scalar":
		return both(array.Add(array.Scalar(x.expr, 7), y.expr), func(_, y int) int { return 7 + y })
	case "Div":
		divisor := array.Maximum(y.expr, array.Scalar(y.expr, 3))
		return both(array.Div(x.expr, divisor), func(x, y int) int { return x / max(y, 3) })
	case "Merge":
		mask := array.Less(x.expr, array.Neg(y.expr))
		return both(array.Merge(x.expr, y.expr, mask), func(x, y int) int { return pick(x < -y, x, y) })
	case "Map4":
		f := func(a, b, c, d int) int { return a + 2*b + 4*c + 8*d }
		return both(array.Map4(x.expr, y.expr, y.expr, x.expr, f), func(x, y int) int { return f(x, y, y, x) })
	case "Unpack":
		mask := array.Less(x.expr, y.expr)
		return both(array.Unpack(array.Pack(y.expr, mask), mask, x.expr), func(x, y int) int { return max(x, y) })
	}
	return drawShift(t, y)
}

func drawShift[R array.Rank](t *rapid.T, x term[R]) term[R] {
	shape := x.want.shape
	if len(shape) == 0 {
		return x
	}
	axis := rapid.IntRange(0, len(shape)-1).Draw(t, "axis")
	n := shape[axis]
	shift, circular := rapid.IntRange(-2*n-1, 2*n+1).Draw(t, "shift"), rapid.Bool().Draw(t, "circular")
	want := build(shape, func(index []int) int {
		if index[axis] += shift; !circular && (index[axis] < 0 || index[axis] >= n) {
			return 99
		}
		index[axis] = (index[axis] + 3*n) % n
		return x.want.at(index)
	})
	if circular {
		return term[R]{array.CShift(x.expr, axis, shift), want}
	}
	return term[R]{array.EOShift(x.expr, axis, shift, 99), want}
}

func TestExpressions(t *testing.T) {
	eachRank(t, 0, expression[array.Rank0], expression[array.Rank1], expression[array.Rank2], expression[array.Rank3],
		expression[array.Rank4], expression[array.Rank5], expression[array.Rank6], expression[array.Rank7])
}

// expression uses a random expression in every way, and last assigns it to one
// of its own operands.
func expression[R array.Rank](t *rapid.T) {
	var r R
	leaves, places, memory := drawOperands[R](t, drawShape(t, len(r)), 3)
	x := drawTerm(t, leaves, rapid.IntRange(0, 3).Draw(t, "depth"))
	expect(t, "Eval", x.expr, x.want)

	var sum, dot int
	var positive []int
	for pos, v := range x.want.elems {
		sum, dot = sum+v, dot+v*leaves[1].want.elems[pos]
		if v > 0 {
			positive = append(positive, v)
		}
	}
	mask := array.Greater(x.expr, array.Scalar(x.expr, 0))
	expectElems(t, "Pack", array.Pack(x.expr, mask).Nested(), positive)
	expectElems(t, "Sum, Dot, Count, Any, All",
		[]int{array.Sum(x.expr), array.Dot(x.expr, leaves[1].expr), array.Count(mask), pick(array.Any(mask), 1, 0), pick(array.All(mask), 1, 0)},
		[]int{sum, dot, len(positive), min(len(positive), 1), pick(len(positive) == len(x.want.elems), 1, 0)})
	if elems := x.want.elems; len(elems) > 0 {
		least, greatest := slices.Min(elems), slices.Max(elems)
		positions := model{x.want.shape, iota0(len(elems))}
		expectElems(t, "Min, Max, MinLoc, MaxLoc",
			[]int{array.Min(x.expr), array.Max(x.expr), positions.at(fromRank(array.MinLoc(x.expr))), positions.at(fromRank(array.MaxLoc(x.expr)))},
			[]int{least, greatest, slices.Index(elems, least), slices.Index(elems, greatest)})
	}

	want := stored(memory, places[0].offsets, x.want.elems)
	place[R](memory, places[0]).Assign(x.expr)
	expectElems(t, "memory after Assign", memory, want)
}

func TestAxisOperations(t *testing.T) {
	eachRank(t, 1, axisOperations[array.Rank1], axisOperations[array.Rank2], axisOperations[array.Rank3],
		axisOperations[array.Rank4], axisOperations[array.Rank5], axisOperations[array.Rank6], axisOperations[array.Rank7])
}

// axisOperations checks what takes rank R to rank L and back.
func axisOperations[R array.RankAbove[L], L array.RankBelow[R]](t *rapid.T) {
	var r R
	shape := drawShape(t, len(r))
	leaves, places, memory := drawOperands[R](t, shape, 2)
	x, axis := leaves[1].expr, rapid.IntRange(0, len(r)-1).Draw(t, "axis")

	lines := func(f func(line []int) int) model {
		return build(without(shape, axis), func(index []int) int {
			return f(build(shape[axis:axis+1], func(i []int) int { return leaves[1].want.at(with(index, axis, i[0])) }).elems)
		})
	}
	total := func(f func(v int) int) model {
		return lines(func(line []int) (sum int) {
			for _, v := range line {
				sum += f(v)
			}
			return sum
		})
	}
	sums, counts := total(func(v int) int { return v }), total(func(v int) int { return pick(v > 0, 1, 0) })
	expect(t, "SumAlong", array.SumAlong(x, axis), sums)
	expect(t, "ProductAlong", array.ProductAlong(x, axis), lines(product))
	expect(t, "DotAlong", array.DotAlong(x, x, axis), total(func(v int) int { return v * v }))

	mask := array.Greater(x, array.Scalar(x, 0))
	number := func(b bool) int { return pick(b, 1, 0) }
	expect(t, "CountAlong", array.CountAlong(mask, axis), counts)
	expect(t, "AnyAlong", array.Map(array.AnyAlong(mask, axis), number), zip(func(v []int) int { return number(v[0] > 0) }, counts))
	expect(t, "AllAlong", array.Map(array.AllAlong(mask, axis), number), zip(func(v []int) int { return number(v[0] == shape[axis]) }, counts))

	spread, want := array.SumAlong(x, axis), sums
	if shape[axis] > 0 {
		expect(t, "MinAlong", array.MinAlong(x, axis), lines(slices.Min))
		expect(t, "MaxAlong", array.MaxAlong(x, axis), lines(slices.Max))
		expect(t, "MinLocAlong", array.MinLocAlong(x, axis), lines(func(l []int) int { return slices.Index(l, slices.Min(l)) }))
		expect(t, "MaxLocAlong", array.MaxLocAlong(x, axis), lines(func(l []int) int { return slices.Index(l, slices.Max(l)) }))
		if rapid.Bool().Draw(t, "spread a view") {
			spread, want = method(x, "Fix", axis, 0).(array.Expr[int, L]), lines(func(l []int) int { return l[0] })
		}
	}

	difference := build(shape, func(index []int) int { return leaves[0].want.at(index) - want.at(without(index, axis)) })
	after := stored(memory, places[0].offsets, difference.elems)
	array.SubAssign(place[R](memory, places[0]), array.Spread(spread, axis, shape[axis]))
	expectElems(t, "memory after subtracting a Spread", memory, after)
}
