package loop

import (
	"go/token"
	"iter"
	"math"
	"slices"
)

// Loop is one loop, entered after its init statement.
type Loop struct {
	// Inputs are read by the code around the loop, and passed in.
	Inputs []*Value
	// Setup runs once. Its checks are guards: if one fails, no iteration is done.
	Setup []*Value
	// Carried is the state that passes from one iteration to the next.
	Carried []*Carried
	Body    []*Value
	// LooseFMA reports that scalar code may do each FMA as a product and a sum.
	LooseFMA bool

	values map[valueKey]*Value
	nextID int
}

// Value is one operation and its result.
type Value struct {
	ID   int
	Op   Op
	Type Type
	Args []*Value
	// Bits holds a constant: an integer extended to 64 bits, a float's bits as a float64, or 0 or 1.
	Bits int64
	// Varies reports whether iterations may differ in the value. Only the others are in Setup.
	Varies bool
	// Mask says when the value is computed. Outside it the value is arbitrary.
	Mask  *Mask
	Cause Cause // of a check
	// Destination is the type of the memory that a store writes. Verify holds the stored value to it.
	Destination Type
	// Header marks the load of a pointer, a length or a capacity, which no store of a number changes.
	Header bool
	// Resident marks a load from memory that Go manages, which is readable wherever it is in range.
	// Any other load may run early, or outside its mask, only on a page that the source touches too.
	Resident bool
	// Unchanging marks a load of the body that always finds the same number: checks keep every store from it.
	Unchanging bool
	// Deferred, unless Const, makes the load of a cell give zero. This operation joins the final value to the cell.
	Deferred Op
	// Span, if not nil, bounds an access in all iterations. The checks of Setup alone make it safe to read.
	Span  *Span
	Inner *Inner // of a Nested
	Origin
}

// Span is the offsets From up to To. Neither varies.
type Span struct{ From, To *Value }

// Inner is a loop in the body of another. Each has its own values.
type Inner struct {
	Loop *Loop
	// Params are its inputs and the loads of its Setup. The outer loop has made its checks on
	// private copies of these, and passes them as the arguments of the Nested after the first.
	Params []*Value
}

// Origin is the syntax that a value comes from, for messages and comments.
type Origin struct {
	Pos  token.Pos
	Text string
}

// Mask is a branch: the iterations of Parent in which Cond holds. A nil Mask is every iteration.
type Mask struct {
	Parent *Mask
	Cond   *Value
}

// Within reports whether m is outer or a branch inside it.
func (m *Mask) Within(outer *Mask) bool {
	for ; m != outer; m = m.Parent {
		if m == nil {
			return false
		}
	}
	return true
}

// Carried is a variable that the loop assigns.
type Carried struct {
	Phi *Value
	// Init is an Input, or the Load of a memory cell that the loop keeps in a register.
	// The final value goes back to the same place.
	Init *Value
	Next *Value
	// Derived marks a variable that the source does not have. Its Init is any value of Setup, and it goes back nowhere.
	Derived bool
	// Observed marks one that the user's loop reads though the IR does not. It must be right after any iteration.
	Observed bool
}

// InMemory reports whether the variable is a memory cell.
func (c *Carried) InMemory() bool { return c.Init.Op == Load && !c.Derived }

// Int returns the value of an integer constant. Those above math.MaxInt64 come out negative.
func (v *Value) Int() (int64, bool) { return v.Bits, v.Op == Const && v.Type.IsInt() }

// Float returns the value of a floating-point constant.
func (v *Value) Float() (float64, bool) {
	return math.Float64frombits(uint64(v.Bits)), v.Op == Const && v.Type.IsFloat()
}

// Is reports whether v is the integer constant n.
func (v *Value) Is(n int64) bool {
	c, ok := v.Int()
	return ok && c == n
}

// IsBool reports whether v is the boolean constant b.
func (v *Value) IsBool(b bool) bool { return v.Op == Const && v.Type == Bool && (v.Bits != 0) == b }

// IsAccess reports whether v is a load or a store.
func (v *Value) IsAccess() bool { return v.Op == Load || v.Op == Store }

// Writes reports whether v may change memory.
func (v *Value) Writes() bool { return v.Op == Store || v.Op == Nested }

// Base returns the pointer that an access starts from.
func (v *Value) Base() *Value { return v.Args[0] }

// Offset returns the distance of an access from its base, in bytes.
func (v *Value) Offset() *Value { return v.Args[1] }

// Element returns the type that an access loads or stores.
func (v *Value) Element() Type {
	if v.Op == Store {
		return v.Args[2].Type
	}
	return v.Type
}

// Operands yields what must be computed before v: its arguments and the conditions of its mask.
func (v *Value) Operands() iter.Seq[*Value] {
	return func(yield func(*Value) bool) {
		for _, arg := range v.Args {
			if !yield(arg) {
				return
			}
		}
		for m := v.Mask; m != nil; m = m.Parent {
			if !yield(m.Cond) {
				return
			}
		}
	}
}

// Results returns the carried variables of the source that are not in memory.
func (l *Loop) Results() []*Carried {
	return slices.DeleteFunc(slices.Clone(l.Carried), func(c *Carried) bool { return c.InMemory() || c.Derived })
}

// Size returns how many values have been made for the loop.
func (l *Loop) Size() int { return l.nextID }
