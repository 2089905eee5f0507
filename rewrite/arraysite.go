package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/arrayexpr"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// arrays is what a Writer knows about whole-array expressions.
type arrays struct {
	temporaries map[*arrayexpr.Temporary]string
	files       map[*arrayexpr.Statement]*ArrayFile
	// added are the generated files that are in use.
	added        []*source.File
	addedUseMath bool
}

func newArrays() arrays {
	return arrays{temporaries: map[*arrayexpr.Temporary]string{}, files: map[*arrayexpr.Statement]*ArrayFile{}}
}

// arraySite writes the edits of one statement:
//
//	w.Assign(array.Add(array.Mul(x, y), f()))
//
// becomes, with the temporaries declared at the start of the block,
//
//	if !(Bind(&a1, w) && Bind(&a2, x) && Bind(&a3, y) &&
//		(a2.Dim(0) == a3.Dim(0) || Drop(array.Mul(a2, a3))) &&
//		Bind(&a4, f()) && array5(&a1, &a2, &a3, &a4)) {
//		a1.Assign(array.Add(array.Mul(a2, a3), a4))
//	}
//
// So the library raises every panic, from the user's own line. The operands stay where they are,
// with any edits of their own: only the text between them is replaced.
type arraySite struct {
	*arrayexpr.Statement
	qualifier
	helpers
	editor *editor

	edits edits
	// text is what will replace the source from done up to the next operand.
	text string
	done token.Pos
	// unchecked are the calls that the original has made by now, and whose shapes have not been tested.
	unchecked []*arrayexpr.Node
	// variables are the temporaries to declare.
	variables []string
}

func (w *Writer) newArraySite(s *arrayexpr.Statement) *arraySite {
	scope := newScope(w.survey.Package.Types, s.Call.Pos())
	// The temporaries are declared at the start of the block.
	start := newScope(scope.pkg, s.Block+1)
	visible := func(object types.Object) bool { return scope.visible(object) && start.visible(object) }
	site := &arraySite{Statement: s, qualifier: qualifier{w, visible, s.Call.Pos(), map[string]string{}}, helpers: newHelpers(w.Prefix), editor: w.editors[s.File]}
	site.write()
	return site
}

// AddArrays rewrites statements, each after those inside it. Those that compute must have been through AddArrayFile.
func (w *Writer) AddArrays(statements []*arrayexpr.Statement) {
	type block struct {
		*editor
		opening token.Pos
	}
	variables, imports := map[block][]string{}, map[*editor]map[string]string{}
	for _, s := range statements {
		site := w.newArraySite(s)
		e := site.editor
		e.fusions = append(e.fusions, site.edits...).sort()
		w.support.add("", site.helpers)
		variables[block{e, s.Block}] = append(variables[block{e, s.Block}], site.variables...)
		maps.Copy(site.imports, imports[e])
		imports[e] = site.imports
	}
	for b, list := range variables {
		text := b.file.Between(b.opening, b.opening+1)
		b.fusions.replace(b.opening, b.opening+1, text+" var ("+strings.Join(list, "; ")+"); ")
	}
	for e, names := range imports {
		e.fusions.sort()
		e.loops.insert(e.file.Syntax.Name.End(), qualifier{imports: names}.declarations())
	}
}

func (s *arraySite) write() {
	if s.editor.switchesFile(s.Call) {
		remark.Throw(remark.LineDirective, s.pos, "a line directive in the statement names another file")
	}
	here, guards, start := s.editor.mark(s.Call.Pos()), s.guards(s.Guards), ""
	for _, name := range s.Uses { // or gc would find it unused
		start += fmt.Sprintf("%s(%s) && ", s.use("Drop"), name.Name)
	}
	if guards != "" && s.Top.Kind() != arrayexpr.Stores {
		start += fmt.Sprintf("(%s%s || %s(%s)) && ", guards, s.builtin("true"), s.use("Drop"), s.calls(s.Top, s.asWritten))
	}
	s.done = s.Call.Pos()
	switch {
	case s.Top.Kind() == arrayexpr.Stores:
		if guards != "" {
			s.text = fmt.Sprintf("%sif !(%s%s) { %s }; ", here, guards, s.builtin("true"), s.calls(s.Top, s.asWritten))
		}
		if s.Top.Op == "Fill" {
			s.assignOperands(here)
		} else {
			s.text += here + "if !(" + start
			s.bind(s.Top)
		}
		s.text += s.callLoop("") + ") { " + s.calls(s.Top, s.forLibrary) + " }"
	case s.Variable != nil && !s.Kept: // it becomes a boolean
		s.text = here + "(" + start
		s.bind(s.Top)
		s.text += s.check(s.Top) + ")"
	default:
		result := s.writer.newName("a")
		s.variables = append(s.variables, result+" "+s.spell(s.writer.survey.Package.Info.TypeOf(s.Call)))
		s.text = here + s.use("Fetch") + "(" + start
		s.bind(s.Top)
		loop := ""
		if s.Variable == nil {
			loop = s.callLoop(result) + " || "
		}
		s.text += fmt.Sprintf("(%s%s(&%s, %s)), &%[3]s)", loop, s.use("Bind"), result, s.calls(s.Top, s.forLibrary))
	}
	s.edits.replace(s.done, s.Call.End(), s.text)
}

// guards returns the text of some, each followed by &&.
func (s *arraySite) guards(list []arrayexpr.Guard) (text string) {
	written := map[string]bool{} // go vet objects to a repeated test
	for _, g := range list {
		key := s.editor.file.Between(g.X.Pos(), g.X.End())
		if g.Index != nil {
			key += "\x00" + s.editor.file.Between(g.Index.Pos(), g.Index.End())
		}
		if written[key] {
			continue
		}
		if written[key] = true; g.Index == nil {
			text += fmt.Sprintf("(%s) != %s && ", s.editor.copyOf(g.X), s.builtin("nil"))
		} else {
			text += fmt.Sprintf("%s(%s) < %[1]s(%[3]s(%[4]s)) && ", s.builtin("uint64"), s.editor.copyOf(g.Index), s.builtin("len"), s.editor.copyOf(g.X))
		}
	}
	return text
}

// bind evaluates the operands of n, as conditions that are each followed by &&.
func (s *arraySite) bind(n *arrayexpr.Node) {
	if n.Owner != s.Statement {
		return
	}
	for _, arg := range n.Args {
		s.bind(arg)
	}
	for _, o := range n.Operands {
		if o.Postponed {
			continue
		}
		if !o.Safe {
			for _, call := range s.unchecked {
				s.text += s.check(call) + " && "
			}
			s.unchecked = nil
		}
		// Inference would prefer the operand's type if that alone has a name.
		s.edits.replace(s.done, o.Expr.Pos(), fmt.Sprintf("%s%s[%s](&%s, ", s.text, s.use("Bind"), s.spell(o.Type), s.declare(o)))
		s.text, s.done = ") && ", o.Expr.End()
	}
	if n.Call != nil {
		s.unchecked = append(slices.DeleteFunc(s.unchecked, func(arg *arrayexpr.Node) bool { return slices.Contains(n.Args, arg) }), n)
	}
}

// assignOperands does for Fill what bind does. Fill alone lets an array stay on the stack, which Bind would not.
func (s *arraySite) assignOperands(here string) {
	for _, o := range []*arrayexpr.Operand{s.Top.Args[0].Operands[0], s.Top.Operands[0]} {
		s.edits.replace(s.done, o.Expr.Pos(), s.text+here+s.declare(o)+" = ")
		s.text, s.done = "; ", o.Expr.End()
	}
	s.text += here + "if !("
}

func (s *arraySite) declare(o *arrayexpr.Operand) string {
	name := s.writer.temporary(o)
	if declaration := name + " " + s.spell(o.Type); !slices.Contains(s.variables, declaration) {
		s.variables = append(s.variables, declaration)
	}
	return name
}

func (w *Writer) temporary(o *arrayexpr.Operand) string {
	if w.temporaries[o.Temporary] == "" {
		w.temporaries[o.Temporary] = w.newName("a")
	}
	return w.temporaries[o.Temporary]
}

// check returns a condition that holds, after the library has had its chance to refuse the shapes in n.
func (s *arraySite) check(n *arrayexpr.Node) string {
	tests := shapes{s.qualifier, s.helpers, func(o *arrayexpr.Operand) string { return s.writer.temporary(o) }}.tests(n)
	if tests == nil {
		tests = []string{s.builtin("true")}
	}
	return fmt.Sprintf("(%s || %s(%s))", strings.Join(tests, " && "), s.use("Drop"), s.calls(n, s.forShapes))
}

func (s *arraySite) callLoop(result string) string {
	f := s.writer.files[s.Statement]
	var args []string
	if result != "" {
		args = append(args, "&"+result)
	}
	for _, o := range f.arrays {
		args = append(args, "&"+s.writer.temporary(o))
	}
	for _, o := range f.scalars {
		args = append(args, s.writer.temporary(o))
	}
	var guards []arrayexpr.Guard
	for _, fn := range f.Functions {
		guards = append(guards, fn.Guards...)
		for _, e := range fn.Captures {
			args = append(args, s.editor.copyOf(e))
		}
	}
	return s.guards(guards) + s.editor.mark(s.Call.Pos()) + f.name + s.typeArgs(s.TypeParams) + "(" + strings.Join(args, ", ") + ")"
}

// calls returns n as calls of the library. Those of this statement keep their text and their position.
func (s *arraySite) calls(n *arrayexpr.Node, operand func(*arrayexpr.Node, *arrayexpr.Operand) string) string {
	var args []string
	for _, arg := range n.Args {
		args = append(args, s.calls(arg, operand))
	}
	for _, o := range n.Operands {
		args = append(args, operand(n, o))
	}
	if n.Call == nil {
		return args[0]
	}
	fun := s.editor.copyOf(n.Call.Fun)
	switch info := s.writer.survey.Package.Info; {
	case len(args) > len(n.Call.Args):
		name := ast.Unparen(n.Call.Fun).(*ast.SelectorExpr).Sel
		fun, args = s.editor.mark(n.Call.Pos())+args[0]+"."+s.editor.copyOf(name), args[1:]
	case n.Owner != s.Statement:
		for node := range ast.Preorder(n.Call.Fun) {
			if name, ok := node.(*ast.Ident); ok && name.Name == n.Op && info.Instances[name].TypeArgs != nil {
				fun = s.library(n.Op) + s.arguments(slices.Collect(info.Instances[name].TypeArgs.Types()))
				break
			}
		}
	}
	return fun + s.editor.mark(n.Call.Lparen) + "(" + strings.Join(args, ", ") + ")"
}

// forLibrary is an operand of calls that may compute.
func (s *arraySite) forLibrary(_ *arrayexpr.Node, o *arrayexpr.Operand) string {
	if o.Postponed {
		return s.editor.render(o.Expr)
	}
	return s.writer.temporary(o)
}

// forShapes is an operand of calls that only check shapes.
func (s *arraySite) forShapes(_ *arrayexpr.Node, o *arrayexpr.Operand) string {
	if _, function := o.Type.(*types.Signature); function {
		return "(" + s.spell(o.Type) + ")(" + s.builtin("nil") + ")"
	}
	return s.writer.temporary(o)
}

// asWritten is an operand of a statement that is sure to panic before it computes.
func (s *arraySite) asWritten(n *arrayexpr.Node, o *arrayexpr.Operand) string {
	if _, literal := ast.Unparen(o.Expr).(*ast.FuncLit); literal || n.Owner != s.Statement {
		return s.forShapes(n, o)
	}
	return "(" + s.editor.render(o.Expr) + ")"
}
