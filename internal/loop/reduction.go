package loop

import "slices"

// Reduction returns the operation with which the iterations of body accumulate into c,
// if they use c for nothing else. Subtraction and FMA count as Add.
func (l *Loop) Reduction(c *Carried, body []*Value) (Op, bool) {
	partial := Set{c.Phi: true} // the running totals
	isPartial := func(v *Value) bool { return partial[v] }
	kind := Const
	for _, v := range body {
		for m := v.Mask; m != nil; m = m.Parent {
			if partial[m.Cond] {
				return 0, false
			}
		}
		first := slices.IndexFunc(v.Args, isPartial)
		if first < 0 {
			continue
		}
		partial[v] = true
		if v.Op == Rounded || v.Op == Select && first == 1 && partial[v.Args[2]] {
			continue
		}
		op, ok := accumulates(v.Op, first)
		if !ok || slices.ContainsFunc(v.Args[first+1:], isPartial) || kind != Const && kind != op {
			return 0, false
		}
		kind = op
	}
	for _, other := range l.Carried {
		if partial[other.Next] != (other == c) {
			return 0, false
		}
	}
	return kind, kind != Const && c.Phi.Type.IsNumber()
}

// Update returns an operation that gives c a new value, looking into the branches that Next joins.
func (c *Carried) Update() *Value {
	v := c.Next
	for v.Op == Select {
		if v.Args[1] == c.Phi {
			v = v.Args[2]
		} else {
			v = v.Args[1]
		}
	}
	return v
}

// accumulates returns the kind of reduction that op continues when the total is the given argument.
func accumulates(op Op, arg int) (Op, bool) {
	switch op {
	case Add, Mul, Min, Max, MathMin, MathMax, And, Or, Xor:
		return op, true
	case Sub:
		return Add, arg == 0
	case FMA:
		return Add, arg == 2
	}
	return 0, false
}
