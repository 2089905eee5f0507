package vector

import (
	"math/bits"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// serialLowering lowers a loop of one lane as a scalar compiler would: in the order of the source, and with
// a jump around each branch, so that the kernel makes just the accesses that the source makes.
//
// Integers and pointers are words. A float is in every lane of a vector, so that no spare lane can drift
// into the slow subnormal range. A condition is jumps, at each of its uses.
type serialLowering struct {
	*wordLowering
	arithmetic
	*schedule.Bundle
	vectors map[*loop.Value]*Inst
	// resident is how many more invariants may keep a register. The others are broadcast at each use.
	resident int
	// branches are those that are open, the outermost first.
	branches []branch
	done     *Label
}

type branch struct {
	*loop.Mask
	end *Label
}

// serialLanes is how many copies of a float a vector has. The conversions need that many.
const serialLanes = len(bundle{})

// LowerSerial returns the kernel of a loop of one lane, with at most so many invariants in vector registers.
func LowerSerial(v *schedule.Vector, unit Unit, resident int) (_ *Kernel, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	p := newBundled(serialLanes)
	l := &serialLowering{wordLowering: newWordLowering(v.Plan, p.Signature), Bundle: v.Bundle, vectors: map[*loop.Value]*Inst{}, resident: resident, done: &Label{}}
	l.arithmetic = arithmetic{v.Loop.Builder(), l.vector, l.append, unit, func(*loop.Value) bool { return false }}
	for _, c := range v.Inductions {
		l.lower(c.Phi)
	}
	var variables []*loop.Carried
	for _, row := range l.Variables {
		variables = append(variables, row[0])
		l.declare(row[0])
	}
	for _, value := range v.Safe {
		if value.Op != loop.Phi {
			l.lower(value)
		}
	}
	l.enter(nil)
	l.passOn(variables)
	var results []*Inst
	for _, c := range variables {
		if result := l.vectors[c.Phi]; result != nil {
			results = append(results, result)
		} else {
			results = append(results, spread(c.Phi.Type, l.word(c.Phi)))
		}
	}
	p.assemble(l.wordLowering, l.done, results)
	return &Kernel{Vector: v, Bundled: p}, nil
}

// declare gives a variable its register, and its first value.
func (l *serialLowering) declare(c *loop.Carried) {
	if c.Phi.Type.IsFloat() {
		start := l.broadcast(c.Init)
		l.vectors[c.Phi] = &Inst{Kind: Copy, Type: start.Type, Size: start.Size, Args: []*Inst{start}}
		l.before = append(l.before, start, l.vectors[c.Phi])
		return
	}
	l.words[c.Phi] = &Word{}
	l.before = append(l.before, move(l.words[c.Phi], l.word(c.Init)))
}

// passOn gives all variables their next values at once: one may be the old value of another.
func (l *serialLowering) passOn(variables []*loop.Carried) {
	var assignments []Step
	for _, c := range variables {
		if c.Phi.Type.IsFloat() {
			next := l.vector(c.Next)
			if slices.ContainsFunc(variables, func(other *loop.Carried) bool { return l.vectors[other.Phi] == next }) {
				next = l.copy(next)
			}
			assignments = append(assignments, assignment(l.vectors[c.Phi], next))
			continue
		}
		next := l.word(c.Next)
		if slices.ContainsFunc(variables, func(other *loop.Carried) bool { return l.words[other.Phi] == next }) {
			next = l.copyWord(next)
		}
		assignments = append(assignments, move(l.word(c.Phi), next))
	}
	l.body = append(l.body, assignments...)
}

// enter closes the branches that m is not in, and opens those that it is in.
func (l *serialLowering) enter(m *loop.Mask) {
	for n := len(l.branches); n > 0 && !m.Within(l.branches[n-1].Mask); n-- {
		l.body, l.branches = append(l.body, l.branches[n-1].end), l.branches[:n-1]
	}
	if n := len(l.branches); m != nil && (n == 0 || l.branches[n-1].Mask != m) {
		l.enter(m.Parent)
		end := &Label{}
		l.skipUnless(m.Cond, true, end)
		l.branches = append(l.branches, branch{m, end})
	}
}

func (l *serialLowering) lower(v *loop.Value) {
	switch {
	case v.Op >= loop.Nested, v.Type == loop.Bool && v.Op == loop.Load:
		remark.Throw(remark.NoInstruction, v.Pos, "no lane can compute %s", v.Text)
	case v.Type == loop.Bool && !comparesFloats(v):
		return
	case l.Affine(v) != nil && v.Type.Size() == 8: // its word steps with the iterations, if anything uses it
		return
	}
	switch l.enter(v.Mask); {
	case v.Op == loop.Check:
		l.skipUnless(v.Args[0], true, l.done)
	case v.Op == loop.Store:
		l.append(&Inst{Kind: StoreFirst, Type: v.Element(), Args: []*Inst{l.vector(v.Args[2])}, At: l.address(v)})
	case v.Type.IsFloat():
		l.vectors[v] = l.lowerFloat(v)
	case v.Type == loop.Bool:
		l.words[v] = l.extract(l.operation(v))
	default:
		l.words[v] = l.lowerInteger(v)
	}
}

func comparesFloats(v *loop.Value) bool { return v.Op.IsComparison() && v.Args[0].Type.IsFloat() }

// skipUnless is jumpUnless for any condition. Its operands are all computed by now, so none is left to one path.
func (l *serialLowering) skipUnless(cond *loop.Value, truth bool, to *Label) {
	const maxSteps = 2000
	if len(l.body) > maxSteps {
		remark.Throw(remark.Limit, cond.Pos, "the conditions take too many jumps")
	}
	nonzero := func(w *Word) {
		l.body = append(l.body, &Require{Op: loop.Ne, X: w, Y: constantWord(0), Truth: truth, Else: to})
	}
	switch op := cond.Op; {
	case !cond.Varies:
		nonzero(l.word(l.b.Do(loop.Select, cond, l.b.Int64(1), l.b.Int64(0))))
	case comparesFloats(cond):
		nonzero(l.words[cond])
	case op == loop.Not:
		l.skipUnless(cond.Args[0], !truth, to)
	case op == loop.And && truth, op == loop.Or && !truth:
		l.skipUnless(cond.Args[0], truth, to)
		l.skipUnless(cond.Args[1], truth, to)
	case op == loop.And, op == loop.Or: // either operand is enough
		enough := &Label{}
		l.skipUnless(cond.Args[0], !truth, enough)
		l.skipUnless(cond.Args[1], truth, to)
		l.body = append(l.body, enough)
	default:
		l.jumpUnless(cond, truth, to)
	}
}

// when runs what add appends only if cond holds.
func (l *serialLowering) when(cond *loop.Value, add func()) {
	skip := &Label{}
	l.skipUnless(cond, true, skip)
	add()
	l.body = append(l.body, skip)
}

func (l *serialLowering) lowerFloat(v *loop.Value) *Inst {
	switch {
	case v.Op == loop.Load:
		return l.append(&Inst{Kind: Splat, Type: v.Type, At: l.address(v)})
	case v.Op == loop.Select: // a blend would make a recurrence wait for its condition
		result := l.copy(l.vector(v.Args[2]))
		l.when(v.Args[0], func() { l.append(assignment(result, l.vector(v.Args[1]))) })
		return result
	case v.Op == loop.Convert && v.Args[0].Type.IsInt() && v.Args[0].Type != loop.Uint64:
		return l.append(&Inst{Kind: Spread, Op: loop.Convert, Type: v.Type, Words: []*Word{l.word(v.Args[0])}})
	}
	return l.operation(v)
}

// lowerInteger returns the word of an integer or a pointer.
func (l *serialLowering) lowerInteger(v *loop.Value) *Word {
	arg := func(i int) *Word { return l.word(v.Args[i]) }
	switch op, signedFits := v.Op, v.Type != loop.Uint64; {
	case l.Affine(v) != nil && v.Type.IsInt():
		return l.wrap(v.Type, l.lowBits(v))
	case op == loop.Load:
		return l.word(v)
	case op == loop.Select:
		result := l.copyWord(arg(2))
		l.when(v.Args[0], func() { l.body = append(l.body, move(result, arg(1))) })
		return result
	case op == loop.Distance:
		return l.calc(loop.Sub, arg(0), arg(1))
	case !v.Type.IsInt():
		remark.Throw(remark.NoInstruction, v.Pos, "no lane can compute %s", v.Text)
	case op == loop.Convert && v.Args[0].Type.IsInt() && holdsAll(v.Type, v.Args[0].Type):
		return arg(0)
	case op == loop.Convert && v.Args[0].Type.IsInt():
		return l.wrap(v.Type, arg(0))
	case op == loop.Convert && signedFits:
		return l.truncate(v.Type, l.vector(v.Args[0]))
	case op == loop.Add, op == loop.Sub, op == loop.Mul:
		return l.wrap(v.Type, l.calc(op, arg(0), arg(1)))
	case op == loop.And, op == loop.Or, op == loop.Xor, (op == loop.Min || op == loop.Max) && signedFits:
		return l.calc(op, arg(0), arg(1))
	case op == loop.Neg:
		return l.wrap(v.Type, l.calc(loop.Sub, constantWord(0), arg(0)))
	case op == loop.Not:
		return l.wrap(v.Type, l.calc(loop.Xor, arg(0), constantWord(-1)))
	case (op == loop.Shl || op == loop.Shr) && v.Args[1].Op == loop.Const:
		return l.shiftWord(op, v.Type, arg(0), uint64(v.Args[1].Bits))
	case (op == loop.Div || op == loop.Rem) && signedFits:
		return l.wrap(v.Type, l.divide(op, arg(0), arg(1)))
	}
	l.Saved -= schedule.DetourCost
	return l.wrap(v.Type, l.extract(l.operation(v)))
}

// holdsAll reports whether every integer of type from is also one of type t.
func holdsAll(t, from loop.Type) bool {
	return t.Size() > from.Size() && (t.IsSigned() || !from.IsSigned())
}

// wrap extends the low bits of w as type t demands.
func (l *serialLowering) wrap(t loop.Type, w *Word) *Word {
	if t.Size() == 8 {
		return w
	}
	e := &Extend{To: &Word{}, From: w, Type: t}
	l.body = append(l.body, e)
	return e.To
}

func (l *serialLowering) shiftWord(op loop.Op, t loop.Type, x *Word, count uint64) *Word {
	if op == loop.Shl {
		return l.wrap(t, l.calc(loop.Mul, x, constantWord(1<<count)))
	}
	shifted := l.calc(loop.Shr, x, constantWord(int64(min(count, 63))))
	if t == loop.Uint64 { // the copies of the top bit must go
		return l.calc(loop.And, shifted, constantWord(int64(^uint64(0)>>count)))
	}
	return shifted
}

// divide returns the quotient or the remainder of signed words. The divisor is not zero.
func (l *serialLowering) divide(op loop.Op, x, y *Word) *Word {
	switch {
	case y.Constant && y.Bits > 0 && y.Bits&(y.Bits-1) == 0: // round toward zero, by adding y-1 to a negative number
		biased := l.calc(loop.Add, x, l.calc(loop.And, l.calc(loop.Shr, x, constantWord(63)), constantWord(y.Bits-1)))
		if op == loop.Div {
			return l.calc(loop.Shr, biased, constantWord(int64(bits.TrailingZeros64(uint64(y.Bits)))))
		}
		return l.calc(loop.Sub, x, l.calc(loop.And, biased, constantWord(-y.Bits)))
	case y.Constant && y.Bits != -1:
		return l.calc(op, x, y)
	}
	// The instruction faults if the quotient wraps, so x / -1 becomes -x / 1.
	x, y, skip := l.copyWord(x), l.copyWord(y), &Label{}
	l.body = append(l.body, &Require{Op: loop.Ne, X: y, Y: constantWord(-1), Else: skip},
		&Calc{Op: loop.Mul, To: x, X: x, Y: constantWord(-1)}, move(y, constantWord(1)), skip)
	return l.calc(op, x, y)
}

// truncate converts a float to an integer by way of the type that gc uses, which decides the result out of range.
func (l *serialLowering) truncate(t loop.Type, x *Inst) *Word {
	in := &Inst{Kind: Extract, Op: loop.Convert, Type: loop.Int32, Args: []*Inst{x}, Words: []*Word{{}}}
	if t == loop.Int64 || t == loop.Uint32 {
		in.Type = loop.Int64
	}
	return l.wrap(t, l.append(in).Words[0])
}

// extract returns a word that begins with the first lane of x. That of a mask is zero only if the mask does not hold.
func (l *serialLowering) extract(x *Inst) *Word {
	return l.append(&Inst{Kind: Extract, Type: x.Type, Size: x.Size, Args: []*Inst{x}, Words: []*Word{{}}}).Words[0]
}

// vector returns a number in every lane.
func (l *serialLowering) vector(v *loop.Value) *Inst {
	switch {
	case l.vectors[v] != nil:
		return l.vectors[v]
	case !v.Type.IsNumber():
		remark.Throw(remark.NoInstruction, v.Pos, "no lane can hold %s", v.Text)
	case v.Varies:
		return l.append(spread(v.Type, l.word(v)))
	case l.resident == 0:
		return l.append(l.broadcast(v))
	}
	l.vectors[v] = l.broadcast(v)
	l.before, l.resident = append(l.before, l.vectors[v]), l.resident-1
	return l.vectors[v]
}

func (l *serialLowering) append(in *Inst) *Inst {
	if in.Size == 0 {
		in.Size = in.Type.Size()
	}
	l.body = append(l.body, in)
	return in
}

func (l *serialLowering) copy(x *Inst) *Inst {
	return l.append(&Inst{Kind: Copy, Type: x.Type, Args: []*Inst{x}})
}

// Extend assigns the low bits of From to To, extended as a narrow Type demands.
type Extend struct {
	To, From *Word
	Type     loop.Type
}

func (e *Extend) words() []**Word { return []**Word{&e.To, &e.From} }
