package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/versioning"
)

// wordLowering lowers to words what one iteration of a loop needs for its addresses and checks.
type wordLowering struct {
	*versioning.Plan
	signature *Signature
	// The steps before the loop, of its body, and at the end of that.
	before, body, advances []Step

	words     map[*loop.Value]*Word
	addresses []addressed
}

type addressed struct {
	access *loop.Value
	Address
}

func newWordLowering(p *versioning.Plan, signature *Signature) *wordLowering {
	return &wordLowering{Plan: p, signature: signature, words: map[*loop.Value]*Word{}}
}

func constantWord(n int64) *Word { return &Word{Constant: true, Bits: n} }

func move(to, from *Word) *Calc { return &Calc{Op: loop.Add, To: to, X: from, Y: constantWord(0)} }

// stepping returns a word that starts as first, and gains step in each iteration.
func (a *wordLowering) stepping(first, step *Word) *Word {
	w := &Word{}
	a.before = append(a.before, move(w, first))
	a.advances = append(a.advances, &Calc{Op: loop.Add, To: w, X: w, Y: step})
	return w
}

func (a *wordLowering) calc(op loop.Op, x, y *Word) *Word {
	c := &Calc{Op: op, To: &Word{}, X: x, Y: y}
	a.body = append(a.body, c)
	return c.To
}

func (a *wordLowering) copyWord(w *Word) *Word { return a.calc(loop.Add, w, constantWord(0)) }

// broadcast returns the instruction that puts an invariant in every lane, and makes that a parameter.
func (a *wordLowering) broadcast(v *loop.Value) *Inst {
	if v.Op != loop.Const {
		a.signature.index(v)
	}
	return &Inst{Kind: Broadcast, Type: v.Type, Size: v.Type.Size(), Scalar: v}
}

// word returns a pointer, or an integer extended as its type demands.
func (a *wordLowering) word(v *loop.Value) *Word {
	if a.words[v] == nil {
		a.words[v] = a.lowerWord(v)
	}
	return a.words[v]
}

// lowBits returns a word that begins with the bits of an affine value.
func (a *wordLowering) lowBits(v *loop.Value) *Word {
	if v.Type.Size() == 8 {
		return a.word(v)
	}
	return a.stepping(a.word(a.Affine(v).First), a.word(a.Affine(v).Step))
}

func (a *wordLowering) lowerWord(v *loop.Value) *Word {
	arg := func(i int) *Word { return a.word(v.Args[i]) }
	switch wide := v.Type.Size() == 8; {
	case !v.Type.IsInt() && v.Type != loop.Pointer:
	case v.Op == loop.Const:
		return constantWord(v.Bits)
	case !v.Varies && v.Type.IsInt() && !wide:
		return a.word(a.Loop.Builder().Convert(loop.Int64, v))
	case !v.Varies:
		a.signature.index(v)
		return &Word{Param: v}
	case v.Op == loop.Load:
		fetch := &Fetch{To: &Word{}, Type: v.Type, From: a.address(v)}
		a.body = append(a.body, fetch)
		return fetch.To
	case !wide:
	case a.Affine(v) != nil:
		return a.stepping(a.word(a.Affine(v).First), a.word(a.Affine(v).Step))
	case v.Op == loop.Convert:
		return arg(0)
	case v.Op == loop.Add, v.Op == loop.Sub, v.Op == loop.Mul, v.Op == loop.And, (v.Op == loop.Min || v.Op == loop.Max) && v.Type.IsSigned():
		return a.calc(v.Op, arg(0), arg(1))
	case v.Op == loop.Neg:
		return a.calc(loop.Sub, constantWord(0), arg(0))
	case v.Op == loop.Shl && v.Args[1].Op == loop.Const:
		return a.calc(loop.Mul, arg(0), constantWord(1<<uint64(v.Args[1].Bits)))
	case v.Op == loop.Shr && v.Args[1].Op == loop.Const && v.Type.IsSigned():
		return a.calc(loop.Shr, arg(0), constantWord(int64(min(uint64(v.Args[1].Bits), 63))))
	case v.Op == loop.Select && v.Args[0].Op.IsComparison(): // one jump, so that nothing is computed on one path only
		chosen, w, skip := arg(1), a.copyWord(arg(2)), &Label{}
		a.jumpUnless(v.Args[0], true, skip)
		a.body = append(a.body, move(w, chosen), skip)
		return w
	}
	remark.Throw(remark.NoInstruction, v.Pos, "an address or a check needs %s, which is more than arithmetic on words", v.Text)
	return nil
}

// jumpUnless goes to a label unless cond has the given truth.
func (a *wordLowering) jumpUnless(cond *loop.Value, truth bool, to *Label) {
	switch op := cond.Op; {
	case op == loop.Not:
		a.jumpUnless(cond.Args[0], !truth, to)
	case op == loop.And && truth, op == loop.Or && !truth:
		a.jumpUnless(cond.Args[0], truth, to)
		a.jumpUnless(cond.Args[1], truth, to)
	case op.IsComparison():
		x, y := a.word(cond.Args[0]), a.word(cond.Args[1])
		switch unsigned := cond.Args[0].Type == loop.Uint64; {
		case op == loop.Eq:
			op, truth = loop.Ne, !truth
		case op == loop.Lt && unsigned:
			op = loop.Below
		case op == loop.Le && unsigned:
			op, x, y, truth = loop.Below, y, x, !truth
		}
		a.body = append(a.body, &Require{Op: op, X: x, Y: y, Truth: truth, Else: to})
	default:
		remark.Throw(remark.NoInstruction, cond.Pos, "%s is more than comparisons of words", cond.Text)
	}
}

func (a *wordLowering) address(access *loop.Value) Address {
	for _, known := range a.addresses {
		if d, ok := loop.Difference(access.Offset(), known.access.Offset()); ok && known.access.Base() == access.Base() && access.Mask.Within(known.access.Mask) {
			known.Displacement += int(d)
			return known.Address
		}
	}
	at := Address{Base: a.word(access.Base()), Scale: 1}
	index := access.Offset()
	if formula := a.Affine(index); formula != nil && !access.Base().Varies {
		first := &Calc{Op: loop.Add, To: &Word{}, X: at.Base, Y: a.word(formula.First)}
		a.before = append(a.before, first)
		at.Base = a.stepping(first.To, a.word(formula.Step))
	} else {
		const maxDisplacement = 1 << 20
		for index.Op == loop.Add || index.Op == loop.Mul {
			n, constant := index.Args[1].Int()
			if constant && index.Op == loop.Add && max(n, -n) < maxDisplacement && n != -n {
				at.Displacement += at.Scale * int(n)
			} else if constant && index.Op == loop.Mul && slices.Contains([]int64{2, 4, 8}, n) && at.Scale*int(n) <= 8 {
				at.Scale *= int(n)
			} else {
				break
			}
			index = index.Args[0]
		}
		at.Index = a.word(index)
	}
	a.addresses = append(a.addresses, addressed{access, at})
	return at
}

// Require goes forward to Else unless X Op Y has the given Truth. Op is Lt, Le, Ne, or Below for unsigned words.
type Require struct {
	Op    loop.Op
	X, Y  *Word
	Truth bool
	Else  *Label
}

func (r *Require) words() []**Word { return []**Word{&r.X, &r.Y} }

// Fetch loads a pointer or an integer, which it extends as its type demands.
type Fetch struct {
	To   *Word
	Type loop.Type
	From Address
}

func (f *Fetch) words() []**Word { return []**Word{&f.To, &f.From.Base, &f.From.Index} }
