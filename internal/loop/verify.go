package loop

import (
	"fmt"
	"slices"
)

// Verify returns an error if the loop breaks a rule of the representation.
func (l *Loop) Verify() error {
	defined := Set{}
	for _, v := range l.Inputs {
		defined[v] = true
	}
	define := func(values []*Value, varies bool) error {
		for _, v := range values {
			if problem := v.problem(defined, varies); problem != "" {
				return fmt.Errorf("%s: %s", v.Definition(), problem)
			}
			defined[v] = true
		}
		return nil
	}
	if err := define(l.Setup, false); err != nil {
		return err
	}
	for _, c := range l.Carried {
		if !defined[c.Init] || c.Init.Type != c.Next.Type {
			return fmt.Errorf("%v has a bad initial value", c.Phi)
		}
		defined[c.Phi] = true
	}
	if err := define(l.Body, true); err != nil {
		return err
	}
	for _, c := range l.Carried {
		if c.Next.Op != Const && !defined[c.Next] || c.Next.Mask != nil {
			return fmt.Errorf("%v has no next value on some path", c.Phi)
		}
	}
	return l.VerifyStores()
}

// VerifyStores returns an error if a stored value does not have the type of its destination.
// It is the part of Verify that also holds for a nest that is lifted whole.
func (l *Loop) VerifyStores() error {
	for _, v := range l.Body {
		if v.Op == Store && v.Element() != v.Destination {
			return fmt.Errorf("%s: stores %v in %v", v.Definition(), v.Element(), v.Destination)
		}
	}
	return nil
}

func (v *Value) problem(defined Set, varies bool) string {
	if arity := ops[v.Op].arity; len(v.Args) != arity && arity != variadic {
		return "wrong number of arguments"
	}
	if v.Varies != varies || !varies && v.Mask != nil {
		return "in the wrong part of the loop"
	}
	for operand := range v.Operands() {
		if operand.Op != Const && !defined[operand] {
			return fmt.Sprintf("uses %v before it is defined", operand)
		}
	}
	if joins := v.Op == Select || v.Type == Bool; !joins {
		for _, arg := range v.Args {
			if !v.Mask.Within(arg.Mask) {
				return fmt.Sprintf("uses %v outside its mask", arg)
			}
		}
	}
	if !v.wellTyped() {
		return "wrong types"
	}
	return ""
}

func (v *Value) wellTyped() bool {
	all := func(t Type, values ...*Value) bool {
		return !slices.ContainsFunc(values, func(x *Value) bool { return x.Type != t })
	}
	first := v.Args[0].Type
	switch v.Op {
	case Load, Store:
		return first == Pointer && all(Int64, v.Offset()) && (v.Element().IsNumber() || v.Type == Pointer)
	case Check:
		return first == Bool
	case Nested:
		return first == Int64 && slices.EqualFunc(v.Args[1:], v.Inner.Params, func(arg, param *Value) bool { return arg.Type == param.Type })
	case Result:
		return v.Args[0].Op == Nested
	case Allocate:
		return first == Int64
	case Distance:
		return all(Pointer, v.Args...)
	case Select:
		return first == Bool && all(v.Type, v.Args[1:]...)
	case Reinterpret:
		return first.Size() == v.Type.Size() && first.IsFloat() != v.Type.IsFloat()
	case Convert:
		return first.IsNumber() && v.Type.IsNumber()
	case Shl, Shr:
		count := v.Args[1].Type
		return v.Type.IsInt() && first == v.Type && count.IsInt() && !count.IsSigned()
	case Below:
		return all(Int64, v.Args...)
	case Eq, Ne, Lt, Le:
		return all(first, v.Args...)
	case And, Or, Xor, Not:
		return all(v.Type, v.Args...) && (v.Type.IsInt() || v.Type == Bool)
	case Rounded, Sqrt, Abs, Floor, Ceil, Trunc, CopySign, FMA, Round, RoundToEven, Exp, Log, Sin, Cos, Tanh, MathMin, MathMax:
		return all(v.Type, v.Args...) && v.Type.IsFloat()
	case OnesCount, LeadingZeros, TrailingZeros, Len, ReverseBits, ReverseBytes, RotateLeft:
		return all(v.Type, v.Args...) && v.Type.IsInt() && !v.Type.IsSigned()
	}
	return all(v.Type, v.Args...) && v.Type.IsNumber()
}
