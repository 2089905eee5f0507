package rewrite

import (
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/semexp"
)

// qualifier spells types and other packages' names for the code of array expressions.
// It gives each package a name of its own, which nothing can hide, and notes the imports that this takes.
type qualifier struct {
	writer *Writer
	// visible reports whether a name of this package or a predeclared one means the right thing.
	visible func(types.Object) bool
	pos     token.Pos
	// imports holds the name of each path.
	imports map[string]string
}

// pkg returns the name of an imported package.
func (q qualifier) pkg(path string) string {
	own := q.writer.survey.Package
	index := slices.Index(own.Types.Imports(), own.Import(path))
	switch {
	case path == semexp.ArrayPath:
		q.imports[path] = q.writer.Prefix + "array"
	case path == "math":
		q.imports[path] = q.writer.Prefix + "math"
	case index < 0:
		remark.Throw(remark.ShadowedName, q.pos, "the loop needs %s, which the package does not import", path)
	default:
		q.imports[path] = fmt.Sprint(q.writer.Prefix, "import", index)
	}
	return q.imports[path]
}

func (q qualifier) library(name string) string { return q.pkg(semexp.ArrayPath) + "." + name }

func (q qualifier) declarations() (text string) {
	for _, path := range slices.Sorted(maps.Keys(q.imports)) {
		text += fmt.Sprintf("; import %s %q", q.imports[path], path)
	}
	return text
}

func (q qualifier) builtin(name string) string { return q.name(types.Universe.Lookup(name)) }

func (q qualifier) name(object types.Object) string {
	foreign := object.Pkg() != nil && object.Pkg() != q.writer.survey.Package.Types
	if foreign && object.Exported() {
		return q.pkg(object.Pkg().Path()) + "." + object.Name()
	}
	if foreign || !q.visible(object) {
		remark.Throw(remark.ShadowedName, q.pos, "generated code has no name for %s", object.Name())
	}
	return object.Name()
}

// spell returns the name of a type that has one, or of a function on such types.
func (q qualifier) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return q.builtin(types.Default(t).(*types.Basic).Name())
	case *types.TypeParam:
		return q.name(t.Obj())
	case *types.Named:
		return q.name(t.Obj()) + q.arguments(slices.Collect(t.TypeArgs().Types()))
	case *types.Signature:
		var params []string
		for param := range t.Params().Variables() {
			params = append(params, q.spell(param.Type()))
		}
		if t.Results().Len() == 1 {
			return fmt.Sprintf("func(%s) %s", strings.Join(params, ", "), q.spell(t.Results().At(0).Type()))
		}
	}
	remark.Throw(remark.UnsupportedType, q.pos, "the loop cannot take a %s", types.TypeString(t, (*types.Package).Name))
	return ""
}

// arguments returns a list of type arguments, in brackets unless it is empty.
func (q qualifier) arguments(list []types.Type) string {
	if len(list) == 0 {
		return ""
	}
	var names []string
	for _, t := range list {
		names = append(names, q.spell(t))
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// typeArgs returns type parameters as arguments.
func (q qualifier) typeArgs(params []*types.TypeParam) string {
	var list []types.Type
	for _, param := range params {
		list = append(list, param)
	}
	return q.arguments(list)
}

// typeParams returns their declaration.
func (q qualifier) typeParams(params []*types.TypeParam) string {
	if len(params) == 0 {
		return ""
	}
	var list []string
	for _, param := range params {
		list = append(list, q.spell(param)+" "+types.TypeString(param.Constraint(), func(p *types.Package) string {
			if p == q.writer.survey.Package.Types {
				return ""
			}
			return q.pkg(p.Path())
		}))
	}
	return "[" + strings.Join(list, ", ") + "]"
}

// ownNames matches the variables of a generated file.
var ownNames = regexp.MustCompile(`^([acoprsvx][0-9]+|[ijmnps]|acc|at|seen|count|index|result|scratch|size|strides|target)$`)

// fileQualifier returns the qualifier for a generated file that declares the given type parameters.
func (w *Writer) fileQualifier(params []*types.TypeParam, pos token.Pos) qualifier {
	scope := w.survey.Package.Types.Scope()
	return qualifier{w, func(object types.Object) bool {
		_, found := scope.LookupParent(object.Name(), token.NoPos)
		for _, param := range params {
			if param.Obj().Name() == object.Name() {
				found = param.Obj()
			}
		}
		return found == object && !ownNames.MatchString(object.Name())
	}, pos, map[string]string{}}
}
