package publish

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// Origin is where an imported package comes from.
type Origin uint8

// The origins.
const (
	ThisModule Origin = iota
	OtherModule
	Standard
)

// assumptions collects what generated code has taken from outside its module: offsets, sizes and constants.
// Whoever imports the module may pick other versions, and the build must then fail rather than read the wrong bytes.
type assumptions struct {
	*source.Package
	origin func(path string) Origin
	// declarations holds the syntax that the compiler may read in place of a name, until it has been visited.
	declarations map[types.Object]ast.Node
	// libraries holds the same for the other packages of the module. They share facts and imports.
	libraries map[*source.Library]*assumptions
	// info is that of the declarations. The facts are always spelt for Package.
	info    *types.Info
	facts   map[string]bool
	imports map[string]string
}

// reading returns assumptions like a, which visit the syntax of pkg.
func (a assumptions) reading(pkg *source.Package) *assumptions {
	a.info, a.declarations = pkg.Info, map[types.Object]ast.Node{}
	for _, file := range pkg.Files {
		ast.Inspect(file.Syntax, a.declare)
	}
	return &a
}

// Assumptions returns a Go file that compiles only while other modules are as some rewritten statements found them, or nil.
func Assumptions(pkg *source.Package, statements []ast.Node, origin func(path string) Origin) []byte {
	a := assumptions{
		Package: pkg, origin: origin, libraries: map[*source.Library]*assumptions{}, facts: map[string]bool{}, imports: map[string]string{},
	}.reading(pkg)
	for _, statement := range statements {
		ast.Inspect(statement, a.visit)
	}
	if len(a.facts) == 0 {
		return nil
	}
	text := fmt.Appendf(nil, "package %s\n\n", pkg.Types.Name())
	for _, path := range slices.Sorted(maps.Keys(a.imports)) {
		text = fmt.Appendf(text, "import %s %q\n", a.imports[path], path)
	}
	text = append(text, `
// The optimized loops rely on these facts. An error here means that a dependency
// has changed: build with -tags=purego, or run ninjago rewrite again.
func _() {
`...)
	for _, fact := range slices.Sorted(maps.Keys(a.facts)) {
		text = fmt.Appendf(text, "\t_ = map[bool]int{false: 0, %s: 1}\n", fact)
	}
	return append(text, "}\n"...)
}

func (a *assumptions) declare(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.FuncDecl:
		if analysis.Expandable(n) {
			a.declarations[a.info.Defs[n.Name]] = n
		}
	case *ast.TypeSpec:
		a.declarations[a.info.Defs[n.Name]] = n
	case *ast.GenDecl:
		for _, spec := range n.Specs {
			if n.Tok == token.CONST { // a constant may repeat the expression of one before it
				for _, name := range spec.(*ast.ValueSpec).Names {
					a.declarations[a.info.Defs[name]] = n
				}
			}
		}
	case *ast.AssignStmt:
		if name, ok := n.Lhs[0].(*ast.Ident); ok {
			if literal, ok := n.Rhs[0].(*ast.FuncLit); ok {
				a.declarations[a.info.Defs[name]] = literal
			}
		}
	}
	return true
}

func (a *assumptions) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Ident:
		a.name(a.info.Uses[n])
	case *ast.SelectorExpr:
		if selection := a.info.Selections[n]; selection != nil {
			a.offsets(selection)
		}
	}
	if e, ok := n.(ast.Expr); ok && a.info.TypeOf(e) != nil {
		if list, ok := pointee(a.info.TypeOf(e)).Underlying().(interface{ Elem() types.Type }); ok && a.canChange(list.Elem()) && a.canName(list.Elem()) {
			a.layout("Sizeof(*new(%s))", a.Sizes.Sizeof(list.Elem()), list.Elem())
		}
	}
	return true
}

func (a *assumptions) name(object types.Object) {
	if object == nil || object.Pkg() == nil {
		return
	}
	if fn, ok := object.(*types.Func); ok {
		object = fn.Origin()
		a.follow(fn)
	}
	a.expand(object)
	if c, ok := object.(*types.Const); ok && a.origin(c.Pkg().Path()) == OtherModule {
		a.facts[fmt.Sprintf("%s.%s == %s", a.qualify(c.Pkg()), c.Name(), literal(c.Val()))] = true
	}
}

func (a *assumptions) expand(object types.Object) {
	if declaration := a.declarations[object]; declaration != nil {
		delete(a.declarations, object)
		ast.Inspect(declaration, a.visit)
	}
}

// follow visits the small functions that have fn's name, if it is from another package of the module.
func (a *assumptions) follow(fn *types.Func) {
	if a.origin(fn.Pkg().Path()) != ThisModule {
		return
	}
	library := a.Library(fn.Pkg().Path(), fn.Name())
	if library == nil {
		return
	}
	if a.libraries[library] == nil {
		a.libraries[library] = a.reading(library.Package)
	}
	for _, file := range library.Files {
		for _, decl := range file.Syntax.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Name.Name == fn.Name() {
				a.libraries[library].expand(library.Info.Defs[decl.Name])
			}
		}
	}
}

// offsets notes that of each field on the way to a selection.
func (a *assumptions) offsets(selection *types.Selection) {
	path := selection.Index()
	if selection.Kind() != types.FieldVal {
		path = path[:len(path)-1]
	}
	t := selection.Recv()
	for _, i := range path {
		t = pointee(t)
		fields := slices.Collect(t.Underlying().(*types.Struct).Fields())
		if field := fields[i]; a.canChange(t) && a.canName(t) && (field.Exported() || field.Pkg() == a.Types) {
			a.layout("Offsetof(new(%s)."+field.Name()+")", a.Sizes.Offsetsof(fields)[i], t)
		}
		t = fields[i].Type()
	}
}

func (a *assumptions) layout(format string, bytes int64, t types.Type) {
	a.facts[fmt.Sprintf("%s.%s == %d", a.qualify(types.Unsafe), fmt.Sprintf(format, types.TypeString(types.Unalias(t), a.qualify)), bytes)] = true
}

// canChange reports whether t holds a struct from outside the module.
func (a *assumptions) canChange(t types.Type) bool {
	switch underlying := t.Underlying().(type) {
	case *types.Array:
		return a.canChange(underlying.Elem())
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(underlying.Fields()), func(field *types.Var) bool {
			return a.origin(field.Pkg().Path()) != ThisModule || a.canChange(field.Type())
		})
	}
	return false
}

// canName reports whether a new file of the package can spell t.
func (a *assumptions) canName(t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return t.Kind() != types.UnsafePointer
	case *types.Named:
		name, pkg := t.Obj(), t.Obj().Pkg()
		if pkg == nil || pkg.Scope().Lookup(name.Name()) != name || slices.ContainsFunc(slices.Collect(t.TypeArgs().Types()), func(arg types.Type) bool { return !a.canName(arg) }) {
			return false
		}
		return pkg == a.Types || name.Exported() && (slices.Contains(a.Types.Imports(), pkg) || !slices.Contains(strings.Split(pkg.Path(), "/"), "internal"))
	}
	return false
}

// qualify imports pkg under a name that is free.
func (a *assumptions) qualify(pkg *types.Package) string {
	if pkg != a.Types && a.imports[pkg.Path()] == "" {
		name := pkg.Name()
		for a.Types.Scope().Lookup(name) != nil || types.Universe.Lookup(name) != nil || slices.Contains(slices.Collect(maps.Values(a.imports)), name) {
			name += "_"
		}
		a.imports[pkg.Path()] = name
	}
	return a.imports[pkg.Path()]
}

func pointee(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// literal returns an expression with exactly the value v.
func literal(v constant.Value) string {
	switch v.Kind() {
	case constant.Float:
		return strings.Replace(v.ExactString(), "/", ".0/", 1)
	case constant.Complex:
		return fmt.Sprintf("%s + 1i*(%s)", literal(constant.Real(v)), literal(constant.Imag(v)))
	}
	return v.ExactString()
}
