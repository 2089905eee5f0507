package loopgen

import (
	"fmt"
	"slices"
	"strings"
)

// A counter runs over an axis. It may serve several loops, one after the other.
type counter struct {
	name string
	axis *axis
	// from and to are the limits of a triangular loop. Where empty, they are those of the axis.
	from, to string
	falls    bool
	// isResult says that it is declared outside the nest.
	isResult bool

	*loopText // while a loop over it is open
}

// loopText is what the body of an open loop asks of that loop.
type loopText struct {
	step                int
	before, first, last []string // statements before the loop, and at each end of its body
	// ranges are slices that the counter indexes, and that are as long as its axis.
	ranges []string
}

func (t *tiler) counter(a *axis) *counter {
	c := &counter{name: t.fresh("i"), axis: a, falls: t.oneIn(16), isResult: t.oneIn(16)}
	if c.isResult {
		c.name = t.result(t.index.name)
	}
	return c
}

// below returns a counter that stops short of outer. One in a rough nest may reach it, which changes the dependences.
func (t *tiler) below(outer *counter) *counter {
	c := t.counter(outer.axis)
	if c.to = outer.name; t.isRough && t.oneIn(3) {
		c.to += "+1"
	}
	return c
}

// above is like below, for a counter that starts past outer.
func (t *tiler) above(outer *counter) *counter {
	c := t.counter(outer.axis)
	if c.from = outer.name; !t.isRough || !t.oneIn(3) {
		c.from += "+1"
	}
	return c
}

// triangle returns a counter with a limit that follows outer.
func (t *tiler) triangle(outer *counter) *counter {
	c, i := t.counter(outer.axis), outer.name
	switch n := t.extent(c.axis); t.IntN(12) {
	case 0, 1, 2:
		c.to = i
	case 3, 4, 5:
		c.to = i + "+1"
	case 6, 7:
		c.from = i
	case 8, 9:
		c.from = i + "+1"
	case 10:
		c.to = n + "-" + i
	default:
		c.from, c.to = fmt.Sprintf("max(%d, %s-2)", t.margin, i), fmt.Sprintf("min(%s-%d, %s+3)", n, t.margin, i)
	}
	return c
}

// loops returns a perfect nest.
func (t *tiler) loops(counters []*counter, body func() string) string {
	if len(counters) == 0 {
		return body()
	}
	return t.loop(counters[0], func() string { return t.loops(counters[1:], body) })
}

func (t *tiler) loop(c *counter, body func() string) string {
	c.loopText = &loopText{step: 1}
	if t.oneIn(24) {
		c.step = oneOf(t.generator, 2, 2, 3)
	}
	t.open = append(t.open, c)
	t.Depth = max(t.Depth, len(t.open))
	sharing := len(slices.DeleteFunc(slices.Clone(t.open), func(o *counter) bool { return o.axis != c.axis }))
	t.Axes[c.axis.number].Loops = max(t.Axes[c.axis.number].Loops, sharing)
	inside := body()
	t.open = t.open[:len(t.open)-1]

	header, inside := t.header(c, joinLines(slices.Concat(c.first, []string{inside}, c.last)...))
	if t.oneIn(6 + 30*len(t.open)) {
		c.before = append(c.before, parallelDirective)
	}
	return t.disguised(joinLines(append(c.before, "for "+header+" {", inside, "}")...))
}

// start returns the lowest value of a counter.
func (t *tiler) start(c *counter) string {
	if c.from != "" {
		return c.from
	}
	return t.index.from(intType, fmt.Sprint(t.margin))
}

// using returns a body that uses the variables.
func using(body string, names ...string) string {
	for _, name := range names {
		if !slices.Contains(identifier.FindAllString(body, -1), name) {
			body = "_ = " + name + "\n" + body
		}
	}
	return body
}

// header returns a loop's header, and its body with the value of a range clause put in.
func (t *tiler) header(c *counter, body string) (string, string) {
	i, assign, from, to := c.name, " := ", t.start(c), c.to
	if c.isResult {
		assign = " = "
	}
	counts := c.from == "" && t.margin == 0 && c.step == 1 && !c.falls
	if to == "" && t.index == intType && len(c.ranges) > 0 && t.oneIn(2) {
		slice := oneOf(t.generator, c.ranges...)
		element := slice + "[" + i + "]"
		isAssigned := strings.Contains("\n"+body, "\n"+element)
		if counts && !c.isResult && !isAssigned && t.oneIn(2) {
			value := t.fresh("v")
			return i + ", " + value + " := range " + slice, using(strings.ReplaceAll(body, element, value), i, value)
		} else if counts {
			return i + assign + "range " + slice, using(body, i)
		}
		to = "len(" + slice + ")"
	} else if to == "" {
		to = t.extent(c.axis)
	}
	if c.to == "" && t.margin > 0 {
		to += fmt.Sprint("-", t.margin)
	}
	typed := func(x string) string {
		if t.index == intType {
			return x
		}
		return t.index.name + "(" + x + ")" // it may be a constant
	}
	switch last, isSum := strings.CutSuffix(to, "+1"); {
	case c.falls:
		return fmt.Sprintf("%s%s%s; %[1]s >= %[4]s; %[1]s -= %[5]d", i, assign, typed(to+"-1"), from, c.step), body
	case c.step > 1:
		return fmt.Sprintf("%s%s%s; %[1]s < %[4]s; %[1]s += %[5]d", i, assign, from, to, c.step), body
	case counts && t.oneIn(3):
		return i + assign + "range " + typed(to), using(body, i)
	case isSum:
		return fmt.Sprintf("%s%s%s; %[1]s <= %[4]s; %[1]s++", i, assign, from, last), body
	}
	return fmt.Sprintf("%s%s%s; %[1]s < %[4]s; %[1]s++", i, assign, from, to), body
}
