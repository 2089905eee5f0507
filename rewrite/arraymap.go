package rewrite

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/arrayexpr"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// captures returns the parameters that a function's captures become.
func (f *ArrayFile) captures(fn *arrayexpr.Function) (list parameters) {
	for i, e := range fn.Captures {
		t := f.writer.survey.Package.Info.TypeOf(e)
		if _, isStruct := t.Underlying().(*types.Struct); !isStruct && source.Properties(t) == 0 {
			remark.Throw(remark.Call, e.Pos(), "the function given to Map uses %s, which is not a number or a struct", f.Statement.File.Excerpt(e))
		}
		list = append(list, parameter{f.replacement(fn, i), f.spell(t)})
	}
	return list
}

// replacement returns the name for part number i of what the copy of a function replaces.
func (f *ArrayFile) replacement(fn *arrayexpr.Function, i int) string {
	return fmt.Sprintf("%s_%d", f.Copies[slices.Index(f.Functions, fn)], i)
}

// declareConstants declares those of a function. They stand outside its copy, where nothing hides their types.
func (f *ArrayFile) declareConstants(fn *arrayexpr.Function) (code string) {
	for i, c := range fn.Constants {
		name, kind := f.replacement(fn, len(fn.Captures)+i), c.Type.Underlying().(*types.Basic)
		if kind.Info()&types.IsUntyped == 0 {
			name += " " + f.spell(c.Type)
		}
		code += fmt.Sprintf("\nconst %s = %s\n", name, exactly(c.Value, kind))
	}
	return code
}

// apply returns the call of a Map's function.
func (f *ArrayFile) apply(n *arrayexpr.Node, args []string) string {
	return f.callOf(f.Copies[slices.Index(f.Functions, n.Function)], n, args)
}

func (f *ArrayFile) callOf(name string, n *arrayexpr.Node, args []string) string {
	return fmt.Sprintf("%s(%s%s(%s))", f.spell(n.Element), name, f.instance, strings.Join(append(f.captures(n.Function).names(), args...), ", "))
}

// copies returns the copy and the probe of each function.
func (f *ArrayFile) copies() (code string) {
	nodes := slices.Collect(f.Top.Computed())
	for i, fn := range f.Functions {
		n := nodes[slices.IndexFunc(nodes, func(n *arrayexpr.Node) bool { return n.Function == fn })]
		code += f.declareConstants(fn) + "\n" + f.copyOf(n, f.Copies[i], nil) + "\n"
		probed := f.Copies[i]
		if changes := f.standIns(fn); changes != nil {
			probed += "Probed"
			code += "\n" + f.copyOf(n, probed, changes) + "\n"
		}

		params := parameters{{arrayexpr.ProbeSlices[0], "[]" + f.spell(n.Element)}}
		var args []string
		for i, arg := range n.Args {
			name := arrayexpr.ProbeSlices[i+1]
			params, args = append(params, parameter{name, "[]" + f.spell(arg.Element)}), append(args, name+"[j]")
		}
		body := looped("j", []string{arrayexpr.ProbeSlices[0] + "[j] = " + f.callOf(probed, n, args)})
		code += fmt.Sprintf("\nfunc _%s(n int, %v) {\n%s}\n", f.generics, append(params, f.captures(fn)...), indent(body))
	}
	return code
}

// standIns lets a probe through the functions of package math on float64, which are all pure but have no operation in the IR.
// It puts others in their place. Where gc fuses, it might do so across those that it inlines.
func (f *ArrayFile) standIns(fn *arrayexpr.Function) (changes edits) {
	for n := range ast.Preorder(fn.Code) {
		selector, ok := n.(*ast.SelectorExpr)
		if !ok || f.writer.survey.Config.Target.Fuses() {
			continue
		}
		callee, ok := f.writer.survey.Package.Info.Uses[selector.Sel].(*types.Func)
		if !ok || callee.Pkg() == nil || callee.Pkg().Path() != "math" {
			continue
		}
		_, lifted := semexp.Operation(callee)
		for _, name := range []string{"Sqrt", "Copysign"} {
			if !lifted && types.Identical(callee.Type(), callee.Pkg().Scope().Lookup(name).Type()) {
				changes.replace(selector.Sel.Pos(), selector.End(), name)
			}
		}
	}
	return changes
}

func (f *ArrayFile) copyOf(n *arrayexpr.Node, name string, changes edits) string {
	fn, survey := n.Function, f.writer.survey
	params := f.captures(fn)
	literal, ok := fn.Code.(*ast.FuncLit)
	if !ok {
		for i, arg := range n.Args {
			params = append(params, parameter{fmt.Sprintf("%s_x%d", name, i), f.spell(arg.Element)})
		}
		return fmt.Sprintf("func %s%s(%v) %s { return %s(%s) }", name, f.generics, params, f.spell(n.Element), f.moved(fn, fn.Code, changes), strings.Join(params.names(), ", "))
	}
	for i, param := range slices.Collect(survey.Package.Info.TypeOf(literal).(*types.Signature).Params().Variables()) {
		params = append(params, parameter{"_", f.spell(n.Args[i].Element)})
		if param.Name() != "" {
			params[len(params)-1].name = param.Name()
		}
	}
	result := survey.Package.Info.TypeOf(literal).(*types.Signature).Results().At(0).Name()
	return fmt.Sprintf("//ninjago:fp %v\nfunc %s%s(%v) (%s %s) %s", survey.LiteralModes[literal], name, f.generics, params, result, f.spell(n.Element), f.moved(fn, literal.Body, changes))
}

// moved returns a part of a function's text, with the names that it needs in the generated file.
func (f *ArrayFile) moved(fn *arrayexpr.Function, part ast.Node, changes edits) string {
	replaced := fn.Replaced()
	for i, e := range replaced {
		changes.replace(e.Pos(), e.End(), f.replacement(fn, i))
	}
	own := f.writer.survey.Package
	for _, name := range fn.Free {
		if name.Pos() < part.Pos() || slices.ContainsFunc(replaced, func(e ast.Expr) bool { return e.Pos() <= name.Pos() && name.Pos() < e.End() }) {
			continue
		}
		object := own.Info.Uses[name]
		if imported, ok := object.(*types.PkgName); ok {
			changes.replace(name.Pos(), name.End(), f.pkg(imported.Imported().Path()))
		} else if _, variable := object.(*types.Var); variable {
			remark.Throw(remark.Call, name.Pos(), "the function given to Map uses %s in a way that may panic", name.Name)
		} else if object.Pkg() != nil && object.Pkg() != own.Types { // imported with a dot
			changes.replace(name.Pos(), name.End(), f.qualifier.name(object))
		}
	}
	text, done := "", part.Pos()
	for _, change := range changes.sort() {
		if change.from >= done {
			text, done = text+f.Statement.File.Between(done, change.from)+change.text, change.to
		}
	}
	return text + f.Statement.File.Between(done, part.End())
}

// Explain returns a message about the file's code, with the names that the user knows.
func (f *ArrayFile) Explain(message string) string {
	names := maps.Clone(f.meanings)
	for i, fn := range f.Functions {
		names[f.Copies[i]] = "the function given to Map"
		for k, e := range fn.Replaced() {
			names[f.replacement(fn, k)] = f.Statement.File.Excerpt(e)
		}
	}
	for imported, name := range f.imports {
		names[name] = path.Base(imported)
	}
	return words.ReplaceAllStringFunc(message, func(word string) string { return cmp.Or(names[word], word) })
}

var words = regexp.MustCompile(`\w+`)
