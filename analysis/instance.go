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
