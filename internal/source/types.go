package source

import (
	"go/types"
	"slices"
)

// Core returns the underlying type of t. For a type parameter it returns the one
// underlying type that all of its arguments share, or nil.
func Core(t types.Type) types.Type {
	all := underlying(t)
	if len(all) == 0 || slices.ContainsFunc(all, func(u types.Type) bool { return !types.Identical(u, all[0]) }) {
		return nil
	}
	return all[0]
}

// Properties returns those of all the basic types that t can have, joined. It is 0 if t may be any other type.
func Properties(t types.Type) (all types.BasicInfo) {
	for _, u := range underlying(t) {
		basic, ok := u.(*types.Basic)
		if !ok || basic.Info() == 0 {
			return 0
		}
		all |= basic.Info()
	}
	return all
}

// IsFloat reports whether t is a floating-point type, whatever its type arguments.
func IsFloat(t types.Type) bool { return always(t, types.IsFloat) }

// IsInexact reports whether t is a floating-point or complex type, whatever its type arguments.
func IsInexact(t types.Type) bool { return always(t, types.IsFloat|types.IsComplex) }

// MayBeComplex reports whether t is a number, and complex for some type arguments.
func MayBeComplex(t types.Type) bool {
	return always(t, types.IsNumeric) && !always(t, types.IsInteger|types.IsFloat)
}

// MayBeString reports whether t is a string for some type arguments, and of a basic type for all.
func MayBeString(t types.Type) bool { return Properties(t)&types.IsString != 0 }

func always(t types.Type, kinds types.BasicInfo) bool {
	all := underlying(t)
	return len(all) > 0 && !slices.ContainsFunc(all, func(u types.Type) bool {
		basic, ok := u.(*types.Basic)
		return !ok || basic.Info()&kinds == 0
	})
}

// IsNumeric reports whether t has one underlying type, and that is a number.
func IsNumeric(t types.Type) bool {
	basic, ok := Core(t).(*types.Basic)
	return ok && basic.Info()&types.IsNumeric != 0
}

// Numbers returns the underlying types that t can have, if they are all numbers. For an ordered type it leaves out string.
func Numbers(t types.Type) (numbers []*types.Basic) {
	ordered := always(t, types.IsOrdered)
	for _, u := range underlying(t) {
		switch basic, ok := u.(*types.Basic); {
		case ok && basic.Info()&types.IsNumeric != 0:
			numbers = append(numbers, basic)
		case !ordered:
			return nil
		}
	}
	return numbers
}

// underlying returns a superset of the underlying types that t can have, or nil if they are not limited.
func underlying(t types.Type) []types.Type {
	if t == nil {
		return nil
	}
	if param, ok := types.Unalias(t).(*types.TypeParam); ok {
		return terms(param.Constraint())
	}
	return []types.Type{t.Underlying()}
}

func terms(constraint types.Type) (all []types.Type) {
	switch t := constraint.Underlying().(type) {
	case *types.Interface:
		// The type set is an intersection, so any one limited element bounds it.
		for embedded := range t.EmbeddedTypes() {
			if some := terms(embedded); some != nil && (all == nil || len(some) < len(all)) {
				all = some
			}
		}
	case *types.Union:
		for term := range t.Terms() {
			some := terms(term.Type())
			if some == nil {
				return nil
			}
			all = append(all, some...)
		}
	default:
		all = []types.Type{t}
	}
	return all
}
