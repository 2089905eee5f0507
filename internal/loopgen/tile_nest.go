package loopgen

import (
	"fmt"
	"regexp"
	"slices"
)

// The families of nests that a tiler writes.

// next returns a counter for a loop inside those of outer.
func (t *tiler) next(outer []*counter) *counter {
	if len(outer) > 0 && t.oneIn(7) {
		return t.triangle(oneOf(t.generator, outer...))
	}
	return t.counter(t.someAxis())
}

// product sums over some loops, for each element that the others select.
func (t *tiler) product() string {
	free, summed := oneOf(t.generator, 1, 1, 2, 2, 2, 2, 2, 2, 3), oneOf(t.generator, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3)
	var all []*counter
	for range free + summed {
		all = append(all, t.next(all))
	}
	kept, sums := all[:free], all[free:]
	isTextbook := !t.oneIn(3)
	if !isTextbook {
		mixed := t.shuffled(all)
		kept, sums = mixed[:free], mixed[free:]
	} else if t.oneIn(6) {
		kept = t.shuffled(kept)
	}
	out := t.output(plain(kept...)...)
	element := func() string { return t.of(out, kept...) }
	term := func() string {
		var factors []string
		for i := range oneOf(t.generator, 1, 2, 2, 2, 2, 2, 3) {
			factors = append(factors, t.factor(kept, sums, i))
		}
		return t.term(factors...)
	}
	if !isTextbook {
		return t.scatteredProduct(all, kept, element, term)
	}
	return t.loops(all[:free], func() string {
		text := t.sumInto(element, sums, term, t.epilogue(element))
		return joinLines(text, pick(t.generator,
			shape{16, func() string { return "" }},
			shape{when(free == 2 && kept[0].axis == kept[free-1].axis, 8), func() string {
				return t.of(out, kept[1], kept[0]) + " = " + element()
			}},
			shape{1, func() string { return t.accumulate(t.result(t.element.name), element()) }},
			shape{1, func() string { // a second sum, which may use the first
				second := t.output(plain(kept...)...)
				return t.sumInto(func() string { return t.of(second, kept...) }, sums, term, nil)
			}},
			shape{1, func() string { // a store that the summed loops move, as in atax
				second := t.output(plain(sums...)...)
				return t.loops(sums, func() string { return t.accumulate(t.of(second, sums...), term()+"*"+element()) })
			}},
		))
	})
}

// scatteredProduct has its loops in any order, and may first scale each row of the result.
func (t *tiler) scatteredProduct(all, kept []*counter, element, term func() string) string {
	rest := slices.DeleteFunc(slices.Clone(all[1:]), func(c *counter) bool { return !slices.Contains(kept, c) })
	canScale := slices.Contains(kept, all[0]) && !slices.ContainsFunc(rest, func(c *counter) bool { return c != all[1] && c.from+c.to != "" })
	return t.loop(all[0], func() (scale string) {
		if canScale && t.oneIn(2) {
			scale = t.loops(rest, func() string { return element() + oneOf(t.generator, " = ", " *= ") + t.coefficient() })
		}
		return joinLines(scale, t.loops(all[1:], func() string {
			text := t.accumulate(element(), term())
			if t.oneIn(6) { // a second result, as in bicg
				some := t.some(all, len(all)-1)
				text += "\n" + t.accumulate(t.of(t.output(plain(some...)...), some...), term())
			}
			return text
		}))
	})
}

// factor returns the nth input of a product.
func (t *tiler) factor(kept, sums []*counter, n int) string {
	own := kept[n%len(kept)]
	switch {
	case n == 0 && t.oneIn(5):
		var indexes []index
		for i := range min(len(kept), len(sums), 2) {
			indexes = slices.Insert(indexes, 0, t.window(kept[len(kept)-1-i], sums[len(sums)-1-i]))
		}
		return t.readAt(append(plain(sums[:len(sums)-len(indexes)]...), indexes...))
	case n >= len(kept) && !t.oneIn(4):
		return t.read(sums...)
	case t.oneIn(6):
		return t.read(t.some(slices.Concat(kept, sums), 3)...)
	case t.oneIn(2):
		return t.read(append([]*counter{own}, sums...)...)
	}
	return t.read(append(slices.Clip(sums), own)...)
}

// epilogue returns what becomes of a finished sum, or nil.
func (t *tiler) epilogue(element func() string) func(string) string {
	return oneOf(t.generator, nil, nil, nil, nil, t.root,
		func(sum string) string {
			return t.coefficient() + "*" + sum + " + " + t.coefficient() + "*" + element()
		},
		func(sum string) string { return "max(" + sum + ", 0)" },
		func(sum string) string { return sum + " + " + t.read(t.some(t.open, 1)...) },
	)
}

// stencil sweeps over grids, from one to another or in place.
func (t *tiler) stencil() string {
	t.margin = oneOf(t.generator, 1, 1, 1, 2)
	var time, space []*counter
	for range oneOf(t.generator, 1, 2, 2, 2, 2, 3) {
		space = append(space, t.counter(t.someAxis()))
	}
	if len(space) == 1 || t.oneIn(4) {
		time = append(time, t.counter(t.newAxis()))
	}
	from, to := t.output(plain(space...)...), t.output(plain(space...)...)
	update := func() string {
		var values []string
		inPlace := t.oneIn(3)
		for range oneOf(t.generator, 1, 2, 2, 3, 4) {
			source, counters := from, space
			if inPlace && t.oneIn(2) {
				source = to
			}
			if len(space) == 2 && space[0].axis == space[1].axis && t.oneIn(4) {
				counters = []*counter{space[1], space[0]}
			}
			values = append(values, t.at(source, t.shifted(counters...)...))
		}
		sum := values[0]
		for _, v := range values[1:] {
			sum += oneOf(t.generator, " + ", " + ", " - ") + v
		}
		if t.element.float {
			sum = "0.3*(" + sum + ")"
		}
		text := t.perhapsIf(t.of(to, space...) + oneOf(t.generator, " = ", " = ", " += ") + sum)
		from, to = to, from
		return text
	}
	// The sweeps share some of their loops.
	shared, sweeps := t.IntN(len(space)+1), oneOf(t.generator, 1, 1, 2)
	if len(time) == 0 {
		shared = max(shared, 1)
	}
	return t.loops(slices.Concat(time, space[:shared]), func() (text string) {
		for range sweeps {
			text = joinLines(text, t.loops(space[shared:], update))
		}
		if shared == 0 && from.form == to.form && from.typ == to.typ && t.oneIn(3) {
			text += fmt.Sprintf("\n%s, %s = %[2]s, %[1]s", from.text, to.text)
		}
		return text
	})
}

// tangle is a tree of loops whose statements use a few square operands at random: any dependence may occur.
func (t *tiler) tangle() string {
	t.margin = oneOf(t.generator, 0, 1, 1)
	first := t.counter(t.newAxis())
	pool := []*grid{t.output(plain(first, first)...), t.output(plain(first, first)...)}
	for range t.IntN(3) {
		pool = append(pool, t.output(plain(first, first, first)[:oneOf(t.generator, 1, 1, 2, 2, 3)]...))
	}
	element := func() string {
		a, counters := oneOf(t.generator, pool...), t.open
		for len(counters) < len(a.dims) {
			counters = append(slices.Clip(counters), oneOf(t.generator, t.open...))
		}
		if len(counters) > len(a.dims) || t.oneIn(4) {
			counters = t.shuffled(counters)[:len(a.dims)]
		}
		return t.at(a, oneOf(t.generator, plain(counters...), t.shifted(counters...))...)
	}
	statement := func() string {
		input := func() string { return t.read(t.some(t.open, 2)...) }
		second := oneOf(t.generator, element, input, input, t.coefficient)
		return pick(t.generator,
			shape{4, func() string { return t.perhapsIf(element() + " = " + element() + " + " + second()) }},
			shape{2, func() string { return t.accumulate(element(), element()) }},
			shape{2, func() string { return t.accumulate(element(), t.term(element(), input())) }},
			shape{1, func() string { return element() + " = " + t.counterValue() }},
		)
	}
	depth := oneOf(t.generator, 2, 2, 2, 3, 3, 4)
	var body func() string
	body = func() string {
		if len(t.open) == depth {
			return joinLines(statement(), pick(t.generator, shape{2, func() string { return "" }}, shape{1, statement}))
		}
		inner := func() string {
			if t.oneIn(4) {
				return t.loop(t.triangle(oneOf(t.generator, t.open...)), body)
			}
			return t.loop(t.counter(first.axis), body)
		}
		beside := func() string {
			return pick(t.generator, shape{12, func() string { return "" }}, shape{3, statement}, shape{when(len(t.open) == depth-1, 1), inner})
		}
		return joinLines(beside(), inner(), beside())
	}
	return t.loop(first, body)
}

var assignedAt = regexp.MustCompile(`(?m)^(\w+)\.At\(([^()]*)\) ([-+*]?)= (.*)$`)

// withSetCalls turns assignments to a.At(i, j) into calls of Set, so that the families need not tell the forms apart.
func withSetCalls(body string) string {
	return assignedAt.ReplaceAllStringFunc(body, func(line string) string {
		part := assignedAt.FindStringSubmatch(line)
		a, indexes, operator, value := part[1], part[2], part[3], part[4]
		if operator != "" {
			value = fmt.Sprintf("%s.At(%s) %s (%s)", a, indexes, operator, value)
		}
		return fmt.Sprintf("%s.Set(%s, %s)", a, indexes, value)
	})
}
