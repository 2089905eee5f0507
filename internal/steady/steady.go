// Package steady rewrites a loop for its steady state: what holds from its first few iterations on.
//
//	for i, v := range x {                       for i, v := range x {
//		if best < 0 || v > x[best] {                if v > key {
//			best = i                                    best, key = i, v
//		}                                           }
//	}                                           }
//
// Each rewrite takes a fact that an iteration keeps if it finds it, and adds a guard that the first one finds it.
// Here the facts are best >= 0 and key == x[best]. So the result is right wherever it starts. It is of use
// once the facts hold, which the user's loop sees to by doing some iterations first.
package steady

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// WarmUp is how many iterations are given to the facts to come true.
const WarmUp = 8

// Past is what is known of the iterations that the user's loop has done.
type Past struct {
	// Starts holds the inputs that were constants before the first.
	Starts map[*loop.Value]int64
	// Resumes reports that some may have taken a path that the IR lacks.
	Resumes bool
}

type pass struct {
	*loop.Loop
	Past
	// counter, if not nil, rises by one and never wraps.
	counter *loop.Carried
	// changed reports a rewrite, and warms one whose facts the source does not start with.
	changed, warms bool
	// broken reports that the loop is no longer usable.
	broken bool
}

// Rewrite changes l, whose condition is the given check, and returns how many iterations should come before it.
// If it reports false, l is of no further use.
func Rewrite(l *loop.Loop, condition *loop.Value, past Past) (warmUp int, ok bool) {
	p := &pass{Loop: l, Past: past}
	for _, c := range l.Carried {
		test, step := condition.Args[0], c.Next
		if test.Op == loop.Lt && test.Args[0] == c.Phi && step.Op == loop.Add && step.Args[0] == c.Phi && step.Args[1].Is(1) {
			p.counter = c
		}
	}
	p.interior()
	p.each(p.leaveAtOnce)
	if !p.broken {
		p.settle()
	}
	p.each(p.keepKey)
	p.each(p.separateExtremes)
	p.each(p.reload)
	p.each(p.reload) // for what a variable held two iterations before
	if p.warms {
		warmUp = WarmUp
	}
	return warmUp, p.changed && !p.broken
}

func (p *pass) each(rewrite func(*loop.Carried)) {
	for _, c := range slices.Clone(p.Carried) {
		if !p.broken {
			rewrite(c)
		}
	}
}

func (p *pass) rewrite(edit func(b *loop.Builder, v *loop.Value) *loop.Value) {
	p.changed, p.broken = true, !p.Rewrite(edit) || p.broken
}

func (p *pass) body() []*loop.Value { return p.Live(nil).Of(p.Body) }

func (p *pass) guard(op loop.Op, x, y *loop.Value) {
	b := p.Builder()
	b.Check(loop.Operand, b.Do(op, x, y))
}

// bounded reports whether an access stays within one piece of memory.
func bounded(access *loop.Value) bool { return access.Span != nil && !access.Base().Varies }

// hoist does a bounded load in Setup, at another offset. The checks of the body do not protect it there, so it gets guards.
func (p *pass) hoist(load, offset *loop.Value) *loop.Value {
	b := p.Builder()
	p.guard(loop.Le, load.Span.From, offset)
	p.guard(loop.Le, offset, b.Plus(load.Span.To, -int64(load.Type.Size())))
	return b.Hoist(load.Type, load.Base(), offset)
}

// reaches reports whether the first iteration is sure to do a load, and adds the guards for that.
func (p *pass) reaches(load *loop.Value) bool {
	body := p.body()
	return load.Mask == nil && p.GuardFirst(body[:slices.Index(body, load)])
}

// again computes v anew, from what leaf returns for its loads and carried values.
func again(b *loop.Builder, v *loop.Value, leaf func(*loop.Value) *loop.Value) *loop.Value {
	known := map[*loop.Value]*loop.Value{}
	var visit func(v *loop.Value) *loop.Value
	visit = func(v *loop.Value) *loop.Value {
		switch {
		case !v.Varies:
			return v
		case known[v] != nil:
		case v.Op == loop.Load || v.Op == loop.Phi:
			known[v] = leaf(v)
		default:
			args := make([]*loop.Value, len(v.Args))
			for i, arg := range v.Args {
				args[i] = visit(arg)
			}
			known[v] = b.Like(v, args...)
		}
		return known[v]
	}
	return visit(v)
}

// sources returns the values that vary among v and its operands, without those of masks. It does not look into the operations in stops.
func sources(v *loop.Value, stops ...loop.Op) (list []*loop.Value) {
	seen := loop.Set{}
	var visit func(v *loop.Value)
	visit = func(v *loop.Value) {
		if !v.Varies || seen[v] {
			return
		}
		if seen[v], list = true, append(list, v); !slices.Contains(stops, v.Op) {
			for _, arg := range v.Args {
				visit(arg)
			}
		}
	}
	visit(v)
	return list
}

// outcomes returns the selections that lead to v, and the values that they choose among.
func outcomes(v *loop.Value) (selections, values []*loop.Value) {
	for pending := []*loop.Value{v}; len(pending) > 0; pending = pending[1:] {
		switch x := pending[0]; {
		case slices.Contains(selections, x) || slices.Contains(values, x):
		case x.Op == loop.Select && x.Varies:
			selections, pending = append(selections, x), append(pending, x.Args[1:]...)
		default:
			values = append(values, x)
		}
	}
	return selections, values
}

func isOrder(v *loop.Value) bool { return v.Op == loop.Lt || v.Op == loop.Le }
