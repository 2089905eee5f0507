package loop

import (
	"maps"
	"math"
	"slices"
)

// Builder adds values to a loop. It folds what it can, shares equal values,
// and puts those that do not vary in Setup.
type Builder struct {
	Loop *Loop
	// Mask and Origin are given to the values that follow.
	Mask   *Mask
	Origin Origin
}

type valueKey struct {
	op   Op
	typ  Type
	args [3]*Value
	bits int64
	mask *Mask
}

// New returns an empty loop.
func New() *Loop { return &Loop{values: map[valueKey]*Value{}} }

// Builder returns a builder that adds to l.
func (l *Loop) Builder() *Builder { return &Builder{Loop: l} }

func (b *Builder) newValue(op Op, t Type, args ...*Value) *Value {
	b.Loop.nextID++
	return &Value{ID: b.Loop.nextID, Op: op, Type: t, Args: args, Origin: b.Origin}
}

// place appends v to the part of the loop where it belongs.
func (b *Builder) place(v *Value, varies bool) *Value {
	if v.Varies = varies; varies {
		v.Mask = b.Mask
		b.Loop.Body = append(b.Loop.Body, v)
	} else {
		b.Loop.Setup = append(b.Loop.Setup, v)
	}
	return v
}

// shared returns the value that has already been computed on the way here, or else a new one.
func (b *Builder) shared(op Op, t Type, args ...*Value) *Value {
	key := valueKey{op: op, typ: t}
	copy(key.args[:], args)
	varies := slices.ContainsFunc(args, func(arg *Value) bool { return arg.Varies })
	var mask *Mask
	if varies {
		mask = b.Mask
	}
	for key.mask = mask; ; key.mask = key.mask.Parent {
		if v := b.Loop.values[key]; v != nil {
			return v
		}
		if key.mask == nil {
			break
		}
	}
	key.mask = mask
	v := b.place(b.newValue(op, t, args...), varies)
	b.Loop.values[key] = v
	return v
}

func (b *Builder) constant(t Type, bits int64) *Value {
	key := valueKey{op: Const, typ: t, bits: bits}
	v := b.Loop.values[key]
	if v == nil {
		v = b.newValue(Const, t)
		v.Bits, v.Origin = bits, Origin{}
		b.Loop.values[key] = v
	}
	return v
}

// Constant returns the equal of another loop's constant.
func (b *Builder) Constant(c *Value) *Value { return b.constant(c.Type, c.Bits) }

// Int returns the constant n, wrapped to the integer type t.
func (b *Builder) Int(t Type, n int64) *Value { return b.constant(t, t.wrap(n)) }

// Int64 returns the constant n as an offset, length or count.
func (b *Builder) Int64(n int64) *Value { return b.Int(Int64, n) }

// Float returns the constant f, which t must hold exactly.
func (b *Builder) Float(t Type, f float64) *Value { return b.constant(t, int64(math.Float64bits(f))) }

// Bool returns true or false.
func (b *Builder) Bool(truth bool) *Value {
	if truth {
		return b.constant(Bool, 1)
	}
	return b.constant(Bool, 0)
}

// Zero returns the zero value of t.
func (b *Builder) Zero(t Type) *Value { return b.constant(t, 0) }

// Input adds an input.
func (b *Builder) Input(t Type, text string) *Value {
	v := b.newValue(Input, t)
	v.Text = text
	b.Loop.Inputs = append(b.Loop.Inputs, v)
	return v
}

// Carry adds a variable that starts as init. It keeps that value until Next is set.
func (b *Builder) Carry(init *Value) *Carried {
	phi := b.newValue(Phi, init.Type)
	phi.Varies, phi.Text = true, init.Text
	c := &Carried{Phi: phi, Init: init, Next: phi}
	b.Loop.Carried = append(b.Loop.Carried, c)
	return c
}

// Do returns the result of an operation that touches no memory. Conversions have their own method.
func (b *Builder) Do(op Op, args ...*Value) *Value {
	if op.commutes() && args[0].Op == Const {
		args = []*Value{args[1], args[0]}
	}
	if v := b.fold(op, args); v != nil {
		return v
	}
	t := args[0].Type
	switch {
	case op.IsComparison():
		t = Bool
	case op == Select:
		t = args[1].Type
	case op == Reinterpret:
		t = map[Type]Type{Float32: Uint32, Float64: Uint64, Uint32: Float32, Uint64: Float64}[t]
	case op == Distance:
		t = Int64
	}
	return b.shared(op, t, args...)
}

// Plus returns x + n.
func (b *Builder) Plus(x *Value, n int64) *Value { return b.Do(Add, x, b.Int(x.Type, n)) }

// Convert returns x as a t.
func (b *Builder) Convert(t Type, x *Value) *Value {
	if v := b.foldConversion(t, x); v != nil {
		return v
	}
	return b.shared(Convert, t, x)
}

// Load reads memory in each iteration.
func (b *Builder) Load(t Type, base, offset *Value) *Value {
	return b.place(b.newValue(Load, t, base, offset), true)
}

// Hoist reads memory once, in Setup. The address and the checks that lead to it must not vary.
func (b *Builder) Hoist(t Type, base, offset *Value) *Value { return b.shared(Load, t, base, offset) }

// Store writes memory that holds a t, in each iteration.
func (b *Builder) Store(t Type, base, offset, v *Value) *Value {
	store := b.newValue(Store, Void, base, offset, v)
	store.Destination = t
	return b.place(store, true)
}

// Allocate returns new memory each time it runs.
func (b *Builder) Allocate(bytes *Value) *Value {
	return b.place(b.newValue(Allocate, Pointer, bytes), true)
}

// Check leaves for the user's loop unless cond holds. A condition that does not vary becomes a guard,
// also under a mask: that is stricter, and it lets what depends on the check move to Setup.
// Check returns nil if cond is the constant true.
func (b *Builder) Check(cause Cause, cond *Value) *Value {
	if cond.IsBool(true) {
		return nil
	}
	known := b.Loop.nextID
	v := b.shared(Check, Void, cond)
	if v.ID > known {
		v.Cause = cause
	}
	return v
}

// Nest runs an inner loop, and returns the values of its results.
func (b *Builder) Nest(inner *Inner, args []*Value) (results []*Value) {
	nested := b.place(b.newValue(Nested, Void, args...), true)
	nested.Inner = inner
	for i, c := range inner.Loop.Results() {
		result := b.place(b.newValue(Result, c.Phi.Type, nested), true)
		result.Bits = int64(i)
		results = append(results, result)
	}
	return results
}

// Disjoint returns the condition that two accesses with fixed bases and spans never meet.
func (b *Builder) Disjoint(x, y *Value) *Value {
	if x.Base() == y.Base() && *x.Span == *y.Span {
		return b.Bool(false)
	}
	gap := b.Do(Distance, y.Base(), x.Base())
	return b.Do(Or, b.Do(Le, x.Span.To, b.Do(Add, gap, y.Span.From)), b.Do(Le, b.Do(Add, gap, y.Span.To), x.Span.From))
}

// PageBytes is the size of the smallest page on any target.
const PageBytes = 4096

// RestOfPage returns the bytes from an address to the end of its page.
func (b *Builder) RestOfPage(base, offset *Value) *Value {
	address := b.Do(Add, b.Do(Distance, base, b.Zero(Pointer)), offset)
	return b.Do(Sub, b.Int64(PageBytes), b.Do(And, address, b.Int64(PageBytes-1)))
}

// Intercept makes everything that uses v, a value of the body, use what wrap builds from it.
func (b *Builder) Intercept(v *Value, wrap func() *Value) {
	l := b.Loop
	at := slices.Index(l.Body, v) + 1
	rest := slices.Clone(l.Body[at:])
	l.Body, b.Mask = l.Body[:at], v.Mask
	maps.DeleteFunc(l.values, func(_ valueKey, known *Value) bool { return known.Varies }) // they may come later
	wrapped := wrap()
	for _, user := range rest {
		for i, arg := range user.Args {
			if arg == v {
				user.Args[i] = wrapped
			}
		}
	}
	for _, c := range l.Carried {
		if c.Next == v {
			c.Next = wrapped
		}
	}
	l.Body, b.Mask = append(l.Body, rest...), nil
}
