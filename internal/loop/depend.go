package loop

import "slices"

// Dependents returns the given values, and those of body that are computed from any of them.
// A mask counts only for an effect: any other value comes out the same wherever it is computed.
func Dependents(body []*Value, of ...*Value) Set {
	set := Set{}
	for _, v := range of {
		set[v] = true
	}
	for _, v := range body {
		operands := v.Args
		if v.Type == Void {
			operands = slices.Collect(v.Operands())
		}
		if slices.ContainsFunc(operands, func(operand *Value) bool { return set[operand] }) {
			set[v] = true
		}
	}
	return set
}
