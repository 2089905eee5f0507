package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
)

// A scope is a stretch of a program that sees the words and vectors of those around it.
// Its calculations come first. Each goes to the outermost scope that has its operands, and is made once.
type scope struct {
	parent  *scope
	depth   int
	calcs   []Step
	steps   []Step
	words   map[Calc]*Word
	vectors map[element]*Inst
}

func (s *scope) inner() *scope {
	inner := &scope{parent: s, words: map[Calc]*Word{}, vectors: map[element]*Inst{}}
	if s != nil {
		inner.depth = s.depth + 1
	}
	return inner
}

func (s *scope) add(steps ...Step) { s.steps = append(s.steps, steps...) }

// close appends the code of an inner scope, which is then complete.
func (s *scope) close(inner *scope) { s.add(slices.Concat(inner.calcs, inner.steps)...) }

// addressing computes with words.
type addressing struct {
	*Program
	entry     *scope
	constants map[int64]*Word
	params    map[*loop.Value]*Word
	// counters holds the value of each level that the kernel runs.
	counters map[*nest.Level]counter
}

// A counter is a word plus a constant.
type counter struct {
	word *Word
	plus int64
}

func (a *addressing) number(n int64) *Word {
	if a.constants[n] == nil {
		a.constants[n] = &Word{Constant: true, Bits: n, scope: a.entry}
	}
	return a.constants[n]
}

func (a *addressing) param(v *loop.Value) *Word {
	if n, constant := v.Int(); constant {
		return a.number(n)
	}
	if a.params[v] == nil {
		a.index(v)
		a.params[v] = &Word{Param: v, scope: a.entry}
	}
	return a.params[v]
}

func (a *addressing) calc(op loop.Op, x, y *Word) *Word {
	if x.Constant && op != loop.Sub && op != loop.Shr && op != loop.Load {
		x, y = y, x
	}
	switch {
	case x.Constant && y.Constant && (op == loop.Add || op == loop.Mul):
		return a.number(map[loop.Op]int64{loop.Add: x.Bits + y.Bits, loop.Mul: x.Bits * y.Bits}[op])
	case y.Constant && (y.Bits == 0 && (op == loop.Add || op == loop.Sub) || y.Bits == 1 && op == loop.Mul), x == y && (op == loop.Min || op == loop.Max):
		return x
	case y.Constant && y.Bits == 0 && op == loop.Mul, x == y && op == loop.Sub:
		return a.number(0)
	}
	s, key := x.scope, Calc{Op: op, X: x, Y: y}
	if y.scope.depth > s.depth {
		s = y.scope
	}
	if s.words[key] == nil {
		s.words[key] = &Word{scope: s}
		s.calcs = append(s.calcs, &Calc{op, s.words[key], x, y})
	}
	return s.words[key]
}

func (a *addressing) plus(x *Word, n int64) *Word { return a.calc(loop.Add, x, a.number(n)) }

// variable returns a word that starts as x at this point of s.
func (a *addressing) variable(s *scope, x *Word) *Word {
	w := &Word{scope: s}
	s.add(&Calc{loop.Add, w, x, a.number(0)})
	return w
}

func (a *addressing) advance(s *scope, w *Word, by int) {
	s.add(&Calc{loop.Add, w, w, a.number(int64(by))})
}

// repeat adds a loop to s that runs body for w = from, from+step and so on while w < to. It must run at least once.
func (a *addressing) repeat(s *scope, top *Label, from, to *Word, step int, body func(inside *scope, w *Word)) {
	w, inside := a.variable(s, from), s.inner()
	w.scope = inside
	body(inside, w)
	s.add(top)
	s.close(inside)
	a.advance(s, w, step)
	s.add(&Jump{loop.Lt, w, to, top})
}

// A sum is a constant plus products of two words, of which the second is the one that changes more often.
type sum struct {
	constant int64
	products [][2]*Word
}

// expand adds p to a sum.
func (a *addressing) expand(s sum, p nest.Poly) sum {
	s.products = slices.Clip(s.products)
	for _, t := range p {
		factor := a.number(t.Coefficient)
		for _, atom := range t.Atoms {
			factor = a.calc(loop.Mul, factor, a.param(atom))
		}
		c, inKernel := a.counters[t.Counter]
		switch {
		case inKernel:
			s.products = append(s.products, [2]*Word{factor, c.word})
			factor = a.calc(loop.Mul, factor, a.number(c.plus))
		case t.Counter != nil:
			factor = a.calc(loop.Mul, factor, a.param(t.Counter.Counter))
		}
		if factor.Constant {
			s.constant += factor.Bits
		} else {
			s.products = append(s.products, [2]*Word{a.number(1), factor})
		}
	}
	return s
}

func (s sum) with(factor, w *Word) sum {
	return sum{s.constant, append(slices.Clip(s.products), [2]*Word{factor, w})}
}

// outsideIn orders the products so that partial sums can leave the loops.
func (s sum) outsideIn() [][2]*Word {
	products := slices.Clone(s.products)
	slices.SortStableFunc(products, func(p, q [2]*Word) int { return p[1].scope.depth - q[1].scope.depth })
	return products
}

func (a *addressing) total(start *Word, products [][2]*Word) *Word {
	for _, p := range products {
		start = a.calc(loop.Add, start, a.calc(loop.Mul, p[1], p[0]))
	}
	return start
}

func (a *addressing) evaluate(p nest.Poly) *Word {
	s := a.expand(sum{}, p)
	return a.total(a.number(s.constant), s.outsideIn())
}

// address returns base plus a sum, with the part that changes most often as the index.
func (a *addressing) address(base *Word, s sum) Address {
	const maxDisplacement = 1 << 30
	if max(s.constant, -s.constant) > maxDisplacement {
		s = sum{0, s.products}.with(a.number(1), a.number(s.constant))
	}
	at, products := Address{Base: base, Scale: 1, Displacement: int(s.constant)}, s.outsideIn()
	if len(products) == 0 {
		return at
	}
	last := products[len(products)-1]
	switch factor := last[0]; {
	case base.scope.depth >= last[1].scope.depth && base.scope != a.entry:
		at.Index = a.total(a.number(0), products)
		return at
	case factor.Constant && slices.Contains([]int64{1, 2, 4, 8}, factor.Bits):
		at.Index, at.Scale = last[1], int(factor.Bits)
	default:
		at.Index = a.calc(loop.Mul, last[1], factor)
	}
	at.Base = a.total(base, products[:len(products)-1])
	return at
}
