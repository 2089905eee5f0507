package loop

import (
	"maps"
	"slices"
)

// Affine is an integer that is First + k*Step in iteration k, in the wrapping arithmetic of its type.
// Neither part varies.
type Affine struct {
	First, Step *Value
	// Assumes lists the ranges in which the formula holds: a narrow integer that is
	// widened follows it only until it wraps.
	Assumes []Range
}

// Range is the condition Lo <= First + k*Step < Hi on iteration k, in unbounded arithmetic.
// All four are int64s that do not vary.
type Range struct {
	First, Step, Lo, Hi *Value
}

// Evolution works out how values change from one iteration to the next.
type Evolution struct {
	b      *Builder
	affine map[*Value]*Affine
}

// Evolution returns the analysis of l. It adds the values that its answers need to Setup.
func (l *Loop) Evolution() *Evolution {
	e := &Evolution{b: l.Builder(), affine: map[*Value]*Affine{}}
	for _, c := range l.Carried {
		if step := e.increment(c.Next, c.Phi); step != nil {
			e.affine[c.Phi] = &Affine{First: c.Init, Step: step}
		}
	}
	return e
}

// increment returns v - phi if that does not vary.
func (e *Evolution) increment(v, phi *Value) *Value {
	if !v.Type.IsInt() {
		return nil
	}
	if v == phi {
		return e.b.Zero(v.Type)
	}
	if v.Op != Add && v.Op != Sub {
		return nil
	}
	x, y := v.Args[0], v.Args[1]
	if v.Op == Add && y.Varies {
		x, y = y, x
	}
	if y.Varies {
		return nil
	}
	if step := e.increment(x, phi); step != nil {
		return e.b.Do(v.Op, step, y)
	}
	return nil
}

// Affine returns the formula for v, or nil if it has none.
func (e *Evolution) Affine(v *Value) *Affine {
	a, known := e.affine[v]
	if !known {
		a = e.derive(v)
		e.affine[v] = a
	}
	return a
}

func (e *Evolution) derive(v *Value) *Affine {
	b := e.b
	switch {
	case !v.Type.IsInt():
		return nil
	case !v.Varies:
		return &Affine{First: v, Step: b.Zero(v.Type)}
	case len(v.Args) == 0 || v.Op == Load:
		return nil
	}
	args := v.Args
	if v.Op == Mul && !args[0].Varies {
		args = []*Value{args[1], args[0]}
	}
	x := e.Affine(args[0])
	if x == nil {
		return nil
	}
	switch v.Op {
	case Neg, Not:
		return &Affine{b.Do(v.Op, x.First), b.Do(Neg, x.Step), x.Assumes}
	case Add, Sub:
		if y := e.Affine(args[1]); y != nil {
			return &Affine{b.Do(v.Op, x.First, y.First), b.Do(v.Op, x.Step, y.Step), Union(x.Assumes, y.Assumes)}
		}
	case Mul, Shl:
		if y := args[1]; !y.Varies {
			return &Affine{b.Do(v.Op, x.First, y), b.Do(v.Op, x.Step, y), x.Assumes}
		}
	case Div, Shr:
		return e.quotient(v, x)
	case Convert:
		return e.Convert(v.Type, x)
	}
	return nil
}

// quotient returns the formula for v, which divides x by a constant, if x moves by a multiple of that.
func (e *Evolution) quotient(v *Value, x *Affine) *Affine {
	b, y := e.b, v.Args[1]
	divisor, constant := y.Int()
	if v.Op == Shr {
		divisor = 1 << uint64(divisor)
	}
	step := x.Step.Type.Signed().wrap(x.Step.Bits)
	if !constant || x.Step.Op != Const || divisor <= 0 || step == 0 || step%divisor != 0 {
		return nil
	}
	_, greatest := v.Type.Limits()
	whole := e.Range(x, b.Int64(0), b.Int64(greatest))
	return &Affine{b.Do(v.Op, x.First, y), b.Int(v.Type, step/divisor), Union(x.Assumes, []Range{whole})}
}

// Convert returns the formula for x converted to the integer type t.
func (e *Evolution) Convert(t Type, x *Affine) *Affine {
	b, from := e.b, x.First.Type
	if t.Size() <= from.Size() {
		return &Affine{b.Convert(t, x.First), b.Convert(t, x.Step), x.Assumes}
	}
	least, greatest := from.Limits()
	r := e.Range(x, b.Int64(least), b.Int64(greatest+1))
	return &Affine{b.Convert(t, r.First), b.Convert(t, r.Step), Union(x.Assumes, []Range{r})}
}

// Range returns the condition lo <= x < hi, for bounds within those of x's type. While the unbounded
// sequence is between them it is congruent to x and fits x's type, so it is x: nothing has wrapped.
func (e *Evolution) Range(x *Affine, lo, hi *Value) Range {
	b := e.b
	return Range{b.Convert(Int64, x.First), b.Convert(Int64, b.Convert(x.Step.Type.Signed(), x.Step)), lo, hi}
}

// Union returns the ranges of both lists, each once.
func Union(x, y []Range) []Range {
	x = slices.Clip(x)
	for _, r := range y {
		if !slices.Contains(x, r) {
			x = append(x, r)
		}
	}
	return x
}

// Difference returns x - y for two int64s, if it is a constant small enough to add to an address.
func Difference(x, y *Value) (int64, bool) {
	const maxTerms, maxDifference = 64, 1 << 28
	var constant int64
	terms, budget := map[*Value]int64{}, maxTerms
	var expand func(v *Value, scale int64)
	expand = func(v *Value, scale int64) {
		budget--
		switch {
		case v.Op == Const:
			constant += scale * v.Bits
		case budget < 0:
			terms[v] += scale
		case v.Op == Add:
			expand(v.Args[0], scale)
			expand(v.Args[1], scale)
		case v.Op == Sub:
			expand(v.Args[0], scale)
			expand(v.Args[1], -scale)
		case v.Op == Mul && v.Args[1].Op == Const:
			expand(v.Args[0], scale*v.Args[1].Bits)
		case v.Op == Convert && v.Args[0].Type.IsInt() && v.Args[0].Type.Size() == 8:
			expand(v.Args[0], scale)
		default:
			terms[v] += scale
		}
	}
	expand(x, 1)
	expand(y, -1)
	maps.DeleteFunc(terms, func(_ *Value, scale int64) bool { return scale == 0 })
	return constant, len(terms) == 0 && -maxDifference < constant && constant < maxDifference
}
