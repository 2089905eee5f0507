package loopgen

import (
	"fmt"
	"slices"
	"strings"
)

// An edge is a subscript that strays out of its dimension, and the test that keeps it in.
type edge struct {
	index
	// inside are the conditions that must all hold, and outside their negations.
	inside, outside []string
}

// stray returns a subscript that leaves the axis of i: by a constant, or as far as the window k reaches.
func (t *tiler) stray(i, k *counter) edge {
	e, n := edge{index: plain(i)[0]}, t.extent(i.axis)
	if k == nil {
		e.text += oneOf(t.generator, "-1", "+1", "-2", "+3")
	} else {
		e.text += oneOf(t.generator, "+"+k.name+"-"+t.extent(k.axis)+"/2", "+"+k.name+"-1", "+"+k.name, "-"+k.name)
		e.counters = append(e.counters, k)
	}
	// A test that is off by one either lets a panic through, or skips an element that the grid has.
	first, end := "0", n
	if t.oneIn(5) {
		first = oneOf(t.generator, "-1", "1")
	} else if t.oneIn(4) {
		end += oneOf(t.generator, "+1", "-1")
	}
	x := e.text
	switch {
	case first == "0" && t.oneIn(4) && !t.isBounded:
		e.inside, e.outside = []string{fmt.Sprintf("uint(%s) < uint(%s)", x, end)}, []string{fmt.Sprintf("uint(%s) >= uint(%s)", x, end)}
	case t.oneIn(3):
		e.inside, e.outside = []string{x + " > " + first + "-1", x + " <= " + end + "-1"}, []string{first + " > " + x, x + " > " + end + "-1"}
	default:
		e.inside, e.outside = []string{x + " >= " + first, x + " < " + end}, []string{x + " < " + first, x + " >= " + end}
	}
	if t.oneIn(12) { // which may be all that is needed
		side := t.IntN(len(e.inside))
		e.inside, e.outside = e.inside[side:side+1], e.outside[side:side+1]
	}
	return e
}

// behind returns statements under the test for an edge. One that continues comes first, so that it covers named rows too.
func (t *tiler) behind(e edge, statements func() string) string {
	inside, outside := strings.Join(e.inside, " && "), strings.Join(e.outside, " || ")
	if c := t.open[len(t.open)-1]; t.oneIn(3) || slices.Contains(t.forms, resliceForm) || slices.Contains(t.forms, namedRowsForm) {
		text := statements()
		if len(c.last) == 0 { // a running index must still be stepped
			c.first = slices.Insert(c.first, 0, "if "+outside+" {\ncontinue\n}")
			return text
		}
		return "if " + inside + " {\n" + text + "\n}"
	}
	if t.oneIn(4) {
		return "if !(" + outside + ") {\n" + statements() + "\n}"
	}
	return "if " + inside + " {\n" + statements() + "\n}"
}

// padded gathers from a window around each element of a grid, or scatters into one, and tests for the edges.
// Each test stands in the innermost loop that it depends on, around the loops inside that, or else around the access.
func (t *tiler) padded() string {
	t.margin = 0
	var space, windows, channels []*counter
	for range oneOf(t.generator, 1, 2, 2) {
		space = append(space, t.counter(t.someAxis()))
		if !t.oneIn(3) {
			windows = append(windows, t.counter(t.newAxis()))
		}
	}
	if t.oneIn(3) || len(space)+len(windows) == 1 {
		channels = append(channels, t.counter(t.newAxis()))
	}
	all := slices.Concat(space, windows, channels)
	if t.oneIn(3) {
		all = t.shuffled(all)
	}
	from, to := t.newGrid(plain(slices.Concat(channels, space)...)...), t.output(plain(space...)...)
	scatters, indexes := t.oneIn(4), plain(space...)
	var pending []edge
	var body func() string
	body = func() string {
		for at, i := range space {
			var k *counter
			if at < len(windows) {
				k = windows[at]
			}
			if indexes[at].text == i.name && slices.Contains(t.open, i) && (k == nil || slices.Contains(t.open, k)) {
				e := t.stray(i, k)
				indexes[at], pending = e.index, append(pending, e)
			}
		}
		switch innermost := len(t.open) == len(all); {
		case len(pending) > 0 && (innermost || t.oneIn(2)):
			e := pending[0]
			pending = pending[1:]
			return t.behind(e, body)
		case !innermost:
			return t.loop(all[len(t.open)], body)
		}
		read, stored := indexes, plain(space...)
		if scatters {
			read, stored = stored, read
		}
		factors := []string{t.at(from, append(plain(channels...), read...)...)}
		if len(windows) > 0 {
			factors = append(factors, t.read(windows...))
		}
		return t.accumulate(t.at(to, stored...), t.term(factors...))
	}
	return body()
}
