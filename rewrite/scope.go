package rewrite

import (
	"go/token"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// scope spells names so that they mean the right thing at one place in the user's code.
// It throws a refusal where the user's own declarations make that impossible.
type scope struct {
	pkg       *types.Package
	innermost *types.Scope
	pos       token.Pos
}

func newScope(pkg *types.Package, pos token.Pos) scope {
	return scope{pkg, pkg.Scope().Innermost(pos), pos}
}

func (s scope) visible(object types.Object) bool {
	_, found := s.innermost.LookupParent(object.Name(), s.pos)
	return found == object
}

func (s scope) builtin(name string) string {
	if !s.visible(types.Universe.Lookup(name)) {
		remark.Throw(remark.ShadowedName, s.pos, "a declaration hides the predeclared %s, which generated code needs", name)
	}
	return name
}

// spell returns the name of a boolean or numeric type.
func (s scope) spell(t types.Type) string {
	var name *types.TypeName
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return s.builtin(t.Name())
	case *types.TypeParam:
		name = t.Obj()
	case *types.Named:
		if t.TypeArgs().Len() == 0 {
			name = t.Obj()
		}
	}
	if name != nil && s.visible(name) {
		return name.Name()
	}
	file := s.innermost
	for file.Parent() != s.pkg.Scope() {
		file = file.Parent()
	}
	for _, local := range file.Names() {
		imported, ok := file.Lookup(local).(*types.PkgName)
		if ok && name != nil && name.Exported() && imported.Imported().Scope().Lookup(name.Name()) == name && s.visible(imported) {
			return local + "." + name.Name()
		}
	}
	remark.Throw(remark.ShadowedName, s.pos, "the type %s has no name in this scope", types.TypeString(t, types.RelativeTo(s.pkg)))
	return ""
}

// convert returns an expression of type from as one of type to.
func (s scope) convert(to, from types.Type, expression string) string {
	if types.Identical(to, from) {
		return expression
	}
	return s.spell(to) + "(" + expression + ")"
}

// basic returns the Go type of a boolean or numeric IR type.
func basic(t loop.Type) types.Type { return types.Universe.Lookup(t.String()).Type() }
