package loopgen

import "fmt"

// solve works in place, on elements that earlier iterations have finished.
func (t *tiler) solve() string {
	i := t.counter(t.newAxis())
	a := t.output(plain(i, i)...)
	of := func(a *grid, counters ...*counter) func() string {
		return func() string { return t.of(a, counters...) }
	}
	times := func(x, y func() string) func() string { return func() string { return x() + "*" + y() } }
	over := func(pivot func() string) func(string) string {
		return func(sum string) string { return sum + " " + t.divide() + " " + pivot() }
	}
	// reduce subtracts from an element, so that it is its own first value.
	reduce := func(element func() string, k *counter, term func() string, last func(string) string) string {
		if t.oneIn(3) {
			return t.sumInto(element, []*counter{k}, term, last)
		}
		sum, text := t.fresh("t"), ""
		if t.oneIn(2) {
			text = joinLines(sum+" := "+element(), t.loop(k, func() string { return sum + " -= " + term() }))
		} else {
			text, sum = t.loop(k, func() string { return element() + " -= " + term() }), element()
		}
		if last != nil {
			sum = last(sum)
		}
		return joinLines(text, element()+" = "+sum)
	}
	earlier := t.below
	if i.falls = t.oneIn(4); i.falls {
		earlier = t.above
	}
	return pick(t.generator,
		shape{3, func() string { // substitution, by rows or by columns
			x, j := t.output(plain(i)...), earlier(i)
			row := oneOf(t.generator, of(a, i, j), of(a, i, j), of(a, j, i))
			return t.loop(i, func() string { return reduce(of(x, i), j, times(row, of(x, j)), over(of(a, i, i))) })
		}},
		shape{3, func() string { // a triangular solve or product with many right-hand sides
			j, k := t.counter(t.someAxis()), oneOf(t.generator, t.below, t.above)(i)
			b := t.output(plain(i, j)...)
			return t.loops(t.shuffled([]*counter{i, j}), func() string {
				row := oneOf(t.generator, of(a, i, k), of(a, k, i))
				return reduce(of(b, i, j), k, times(row, of(b, k, j)), oneOf(t.generator, nil, over(of(a, i, i))))
			})
		}},
		shape{3, func() string { // Cholesky, by rows or by columns
			j, k := t.below(i), t.below(i)
			return t.loop(i, func() string {
				diagonal := reduce(of(a, i, i), k, times(of(a, i, k), of(a, i, k)), t.root)
				if t.oneIn(2) {
					j = t.above(i)
					return joinLines(diagonal, t.loop(j, func() string {
						return reduce(of(a, j, i), k, times(of(a, j, k), of(a, i, k)), over(of(a, i, i)))
					}))
				}
				k = t.below(j)
				return joinLines(t.loop(j, func() string {
					return reduce(of(a, i, j), k, times(of(a, i, k), of(a, j, k)), over(of(a, j, j)))
				}), diagonal)
			})
		}},
		shape{2, func() string { // LU, by rows
			left, right := t.below(i), t.counter(i.axis)
			k, l := t.below(left), t.below(i)
			right.from = i.name
			return t.loop(i, func() string {
				return joinLines(
					t.loop(left, func() string {
						return reduce(of(a, i, left), k, times(of(a, i, k), of(a, k, left)), over(of(a, left, left)))
					}),
					t.loop(right, func() string { return reduce(of(a, i, right), l, times(of(a, i, l), of(a, l, right)), nil) }))
			})
		}},
		shape{2, func() string { // elimination
			row, col, factor := t.above(i), t.above(i), t.fresh("t")
			return t.loops([]*counter{i, row}, func() string {
				return joinLines(factor+" := "+over(of(a, i, i))(t.of(a, row, i)), t.of(a, row, i)+" = "+factor,
					t.loop(col, func() string { return t.of(a, row, col) + " -= " + factor + "*" + t.of(a, i, col) }))
			})
		}},
		shape{1, func() string { // shortest paths
			row, col := t.counter(i.axis), t.counter(i.axis)
			return t.loops([]*counter{i, row, col}, func() string {
				return fmt.Sprintf("%s = min(%[1]s, %s+%s)", t.of(a, row, col), t.of(a, row, i), t.of(a, i, col))
			})
		}},
	)
}
