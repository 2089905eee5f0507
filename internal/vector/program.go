package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

// Program is the kernel of a tile, for one shape: a list of steps with jumps. It has no results.
type Program struct {
	Shape tile.Shape
	*Signature
	Steps []Step
	// Buffer, if not nil, is the address of room for one vector, which the back end provides.
	Buffer *Word
	// StateBytes is the scratch memory that each row needs between blocks.
	StateBytes int
}

// Signature is the parameters that the programs of one tile share.
type Signature struct{ Values []*loop.Value }

// index returns the position of v, which it adds if need be.
func (s *Signature) index(v *loop.Value) int {
	if !slices.Contains(s.Values, v) {
		s.Values = append(s.Values, v)
	}
	return slices.Index(s.Values, v)
}

// A Step is an *Inst, a *Calc, an *Extend, a *Fetch, a *Transfer, a *Label, a *Require or a *Jump.
type Step interface {
	// words returns where the step holds those that it reads or writes.
	words() []**Word
}

// Uses returns the words that a step reads or writes.
func Uses(step Step) (words []*Word) {
	for _, w := range step.words() {
		if *w != nil {
			words = append(words, *w)
		}
	}
	return words
}

// Word is an int64 or an address: a constant, a parameter, or what a Calc assigns.
type Word struct {
	Constant bool
	Bits     int64
	Param    *loop.Value

	scope *scope
}

// Address is Base + Index*Scale + Displacement. Index may be nil, and Scale is 1, 2, 4 or 8.
type Address struct {
	Base, Index         *Word
	Scale, Displacement int
}

// Calc assigns X Op Y to To. Op is Add, Sub, Mul, Min, Max, And, a signed Shr by a constant, or Load from X plus a constant Y.
// In a program of one lane it may also be Or, Xor, or a signed Div or Rem that neither faults nor wraps.
type Calc struct {
	Op       loop.Op
	To, X, Y *Word
}

// Transfer copies one element.
type Transfer struct {
	Size     int
	From, To Address
}

// Label is the target of jumps.
type Label struct {
	// Comment is set at the start of a loop.
	Comment string
	// Hot marks an innermost loop.
	Hot bool
}

// Jump goes to To if X Op Y holds, or always if X is nil. Op is Lt, Le or Ne.
type Jump struct {
	Op   loop.Op
	X, Y *Word
	To   *Label
}

func (in *Inst) words() []**Word {
	list := []**Word{&in.At.Base, &in.At.Index}
	for i := range in.Words {
		list = append(list, &in.Words[i])
	}
	return list
}

func (c *Calc) words() []**Word { return []**Word{&c.To, &c.X, &c.Y} }
func (t *Transfer) words() []**Word {
	return []**Word{&t.From.Base, &t.From.Index, &t.To.Base, &t.To.Index}
}
func (*Label) words() []**Word  { return nil }
func (j *Jump) words() []**Word { return []**Word{&j.X, &j.Y} }

// Operands returns the arguments that need a register.
func (in *Inst) Operands() []*Inst {
	if in.ShiftsByConstant() {
		return in.Args[:1]
	}
	return in.Args
}

// HasResult reports whether in needs a register of its own.
func (in *Inst) HasResult() bool {
	return !slices.Contains([]Kind{Store, StoreFirst, Extract, Prefetch, Assign, Reload}, in.Kind)
}

// prune drops the instructions and calculations that nothing uses.
func (p *Program) prune() {
	used, read := map[*Inst]bool{}, map[*Word]bool{}
	needed := func(step Step) bool {
		switch step := step.(type) {
		case *Inst:
			if step.Kind == Assign || step.Kind == Reload {
				return used[step.Args[0]]
			}
			return used[step] || !step.HasResult()
		case *Calc:
			return read[step.To]
		case *Extend:
			return read[step.To]
		}
		return true
	}
	for known := -1; known < len(used)+len(read); {
		known = len(used) + len(read)
		for _, step := range slices.Backward(p.Steps) {
			if !needed(step) {
				continue
			}
			for _, w := range Uses(step) {
				read[w] = true
			}
			if in, ok := step.(*Inst); ok {
				for _, arg := range in.Operands() {
					used[arg] = true
				}
			}
		}
	}
	p.Steps = slices.DeleteFunc(p.Steps, func(step Step) bool { return !needed(step) })
}
