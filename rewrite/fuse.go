package rewrite

import (
	"fmt"
	"go/ast"
	"go/types"

	"github.com/ninjago-dev/ninjago/semexp"
)

// fuse turns each fusion into a call whose arguments stand in their original order.
func (w *Writer) fuse() {
	fusions := w.survey.Fusions
	if len(fusions.At) == 0 {
		return
	}
	for _, file := range w.survey.Package.Files {
		e := w.editors[file]
		for n := range ast.Preorder(file.Syntax) {
			if s, ok := n.(*ast.AssignStmt); ok && fusions.Probed[s] {
				e.fusions.insert(s.Pos(), probe(e, s))
			}
			if fusion, ok := fusions.At[n]; ok {
				w.fuseNode(e, n, fusion)
			}
		}
		e.fusions.sort()
	}
}

// probe returns a statement that panics as s would on its right side. gc drops its arithmetic.
func probe(e *editor, s *ast.AssignStmt) string {
	if op := s.Tok.String(); op != "=" && op != ":=" {
		return fmt.Sprintf("_ = %s %s (%s); ", e.copyOf(s.Lhs[0]), e.mark(s.TokPos)+op[:len(op)-1], e.copyOf(s.Rhs[0]))
	}
	return fmt.Sprintf("_ = %s; ", e.copyOf(s.Rhs[0]))
}

func (w *Writer) fuseNode(e *editor, n ast.Node, f semexp.Fusion) {
	call, from, operands := w.fusedFunction(f)+"(", n.Pos(), []ast.Expr{f.Z, f.X, f.Y}
	if s, ok := n.(*ast.AssignStmt); ok {
		call, from, operands = "= "+call+e.copyOf(f.Z)+", ", s.TokPos, operands[1:]
	} else if f.ProductFirst {
		operands = []ast.Expr{f.X, f.Y, f.Z}
	}
	for _, operand := range operands {
		e.fusions.replace(from, operand.Pos(), call)
		call, from = ", ", operand.End()
	}
	e.fusions.replace(from, n.End(), ")")
}

// fusedFunction returns the function that computes f, and declares it on first use.
func (w *Writer) fusedFunction(f semexp.Fusion) string {
	name, params, args := "MulAdd", "x, y, z", "x, y, z"
	switch {
	case f.ProductFirst && f.Subtract:
		name, args = "MulSub", "x, y, -z"
	case f.Subtract:
		name, params, args = "SubMul", "z, x, y", "-x, y, z"
	case !f.ProductFirst:
		name, params = "AddMul", "z, x, y"
	}
	s, typeParams, typ := w.support, "", ""
	var fma string
	switch types.Unalias(w.survey.Package.Info.TypeOf(f.X)) {
	case types.Typ[types.Float64]:
		name, typ, fma = name+"64", "float64", s.use("math")+".FMA"
	case types.Typ[types.Float32]:
		name, typ, fma = name+"32", "float32", s.use("FMA32")
	default:
		typeParams, typ, fma = "[F ~float32 | ~float64]", "F", s.use("FMA")
	}
	if !s.used[name] {
		fmt.Fprintf(&s.code, "\nfunc %s%s(%s %s) %[4]s { return %s(%s) }\n", s.use(name), typeParams, params, typ, fma, args)
	}
	return s.use(name)
}
