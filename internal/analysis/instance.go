package analysis

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// maxInstances limits how often one generic loop is compiled.
const maxInstances = 12

// Instance gives each of some type parameters one of the numeric types that its constraint allows.
type Instance []Binding

// Binding stands for all arguments of Param that have the size and the kind of Type.
type Binding struct {
	Param *types.TypeParam
	Type  *types.Basic
}

// Instances returns the instances to compile a generic loop for, or nil if it needs none or too many.
func (s *Survey) Instances(site *Site) []Instance {
	instances := []Instance{nil}
	for _, param := range s.openParameters(site) {
		// Only its size tells a string from a number. The short scans within a sort would lose by vectors.
		if source.MayBeString(param) && (s.Package.Sizes.Sizeof(types.Typ[types.String]) <= 8 || site.Outer != nil) {
			return nil
		}
		var more []Instance
		for _, t := range s.distinct(source.Numbers(param)) {
			for _, instance := range instances {
				more = append(more, append(slices.Clip(instance), Binding{param, t}))
			}
		}
		if instances = more; len(instances) > maxInstances {
			return nil
		}
	}
	if len(instances) < 2 {
		return nil
	}
	return instances
}

// openParameters returns the type parameters of the loop's expressions that allow several numeric types.
func (s *Survey) openParameters(site *Site) (params []*types.TypeParam) {
	for n := range ast.Preorder(site.Stmt) {
		e, _ := n.(ast.Expr)
		param, ok := types.Unalias(s.Package.Info.TypeOf(e)).(*types.TypeParam)
		if ok && source.Core(param) == nil && source.Numbers(param) != nil && !slices.Contains(params, param) {
			params = append(params, param)
		}
	}
	return params
}

// distinct drops the types that are computed with like an earlier one, as int64 is like int.
func (s *Survey) distinct(all []*types.Basic) (kept []*types.Basic) {
	for _, t := range all {
		alike := func(other *types.Basic) bool {
			return other.Info() == t.Info() && s.Package.Sizes.Sizeof(other) == s.Package.Sizes.Sizeof(t)
		}
		if !slices.ContainsFunc(kept, alike) {
			kept = append(kept, t)
		}
	}
	return kept
}

// typeOf returns the type of e, with the type arguments of the present call put in.
func (l *lifter) typeOf(e ast.Expr) types.Type { return l.substitute(l.info.TypeOf(e)) }

func (l *lifter) substitute(t types.Type) types.Type {
	if f := l.activation(); f != nil {
		return l.substituteIn(f.typeArgs, t)
	}
	return l.substituteIn(nil, t)
}

func (l *lifter) substituteIn(typeArgs map[*types.TypeParam]types.Type, t types.Type) types.Type {
	if len(typeArgs) == 0 && l.Instance == nil {
		return t
	}
	switch t := types.Unalias(t).(type) {
	case *types.TypeParam:
		if typeArgs[t] != nil {
			return typeArgs[t]
		}
		if i := slices.IndexFunc(l.Instance, func(b Binding) bool { return b.Param == t }); i >= 0 {
			return l.Instance[i].Type
		}
		if slice, ok := source.Core(t).(*types.Slice); ok && l.Instance != nil && source.Core(slice.Elem()) == nil { // S ~[]E
			return l.substituteIn(typeArgs, slice)
		}
	case *types.Pointer:
		return types.NewPointer(l.substituteIn(typeArgs, t.Elem()))
	case *types.Slice:
		return types.NewSlice(l.substituteIn(typeArgs, t.Elem()))
	case *types.Array:
		return types.NewArray(l.substituteIn(typeArgs, t.Elem()), t.Len())
	case *types.Named:
		var args []types.Type
		for arg := range t.TypeArgs().Types() {
			args = append(args, l.substituteIn(typeArgs, arg))
		}
		if len(args) > 0 {
			instance, _ := types.Instantiate(nil, t.Origin(), args, false) // which fails only if it validates
			return instance
		}
	}
	return t
}
