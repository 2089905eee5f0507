package steady

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// A direction is the side of x < y on which a variable stands when a challenger beats it.
type direction int

const (
	up direction = iota
	down
)

// challenger returns the value that a test compares with a variable, if a true test would move that in a direction.
func challenger(test, variable *loop.Value, d direction) *loop.Value {
	if isOrder(test) && test.Args[d] == variable {
		return test.Args[1-d]
	}
	return nil
}

// moves reports whether c only ever moves in one direction.
func moves(c *loop.Carried, d direction) bool {
	extreme := map[direction]loop.Op{up: loop.Max, down: loop.Min}[d]
	stays := func(v *loop.Value) bool {
		return v == c.Phi || v.Op == loop.Select && v.Varies || v.Op == extreme && v.Type.IsInt() && slices.Contains(v.Args, c.Phi)
	}
	for pending, seen := []*loop.Value{c.Next}, (loop.Set{}); len(pending) > 0; pending = pending[1:] {
		v := pending[0]
		if !stays(v) {
			return false
		}
		if v.Op == loop.Select && !seen[v] {
			if seen[v], pending = true, append(pending, v.Args[2]); !wins(v.Args[0], v.Args[1], c.Phi, d) {
				pending = append(pending, v.Args[1])
			}
		}
	}
	return true
}

// wins reports whether cond says that x beats a variable.
func wins(cond, x, variable *loop.Value, d direction) bool {
	return slices.ContainsFunc(conjuncts(cond, true), func(test *loop.Value) bool { return challenger(test, variable, d) == x })
}

// conjuncts returns the conditions that are known to have the given truth if cond has it.
func conjuncts(cond *loop.Value, truth bool) []*loop.Value {
	list := []*loop.Value{cond}
	for i := 0; i < len(list); i++ {
		if v := list[i]; v.Op == loop.And && truth || v.Op == loop.Or && !truth {
			for _, arg := range v.Args {
				if !slices.Contains(list, arg) {
					list = append(list, arg)
				}
			}
		}
	}
	return list
}

// separateExtremes drops the else from
//
//	if v < lo { lo = v } else if v > hi { hi = v }
//
// Once lo <= hi, no value passes both tests.
func (p *pass) separateExtremes(lo *loop.Carried) {
	if !lo.Phi.Type.IsNumber() || !moves(lo, down) {
		return
	}
	for _, hi := range p.Carried {
		extremes := [...]*loop.Value{up: hi.Phi, down: lo.Phi}
		joins := func(v *loop.Value) bool { second, _ := inElse(v, extremes); return second != nil }
		if p.broken || hi == lo || hi.Phi.Type != lo.Phi.Type || !moves(hi, up) || !slices.ContainsFunc(p.body(), joins) {
			continue
		}
		order := loop.Le
		p.rewrite(func(b *loop.Builder, v *loop.Value) *loop.Value {
			second, ties := inElse(v, extremes)
			if second == nil {
				return nil
			}
			if second.Op != loop.Select {
				return b.Like(second, second.Args...)
			}
			test := second.Args[0]
			if ties && test.Op == loop.Le {
				order = loop.Lt
			}
			return b.Do(loop.Select, b.Like(test, test.Args...), second.Args[1], second.Args[2])
		})
		p.guard(order, lo.Init, hi.Init)
		p.warms = true
	}
}

// inElse returns the other side of a selection by one extreme, if that changes nothing unless the same value beats the other.
// It also reports whether a tie passes the first test.
func inElse(v *loop.Value, extremes [2]*loop.Value) (second *loop.Value, ties bool) {
	if v.Op != loop.Select {
		return nil, false
	}
	for d, opposite := range [...]loop.Op{up: loop.Min, down: loop.Max} {
		test, kept, second, other := v.Args[0], v.Args[1], v.Args[2], extremes[1-d]
		x, ties := challenger(test, extremes[d], direction(d)), test.Op == loop.Le
		if x == nil && other.Type.IsInt() { // after a continue statement, the test is the negation
			x, ties, kept, second = challenger(test, extremes[d], direction(1-d)), !ties, second, kept
		}
		switch {
		case x == nil || !v.Mask.Within(x.Mask):
		case second.Op == loop.Select && second.Args[2] == kept && challenger(second.Args[0], other, direction(1-d)) == x && v.Mask.Within(kept.Mask),
			second.Op == opposite && second.Type.IsInt() && kept == other && slices.Contains(second.Args, x) && slices.Contains(second.Args, other) && x != other:
			return second, ties
		}
	}
	return nil, false
}
