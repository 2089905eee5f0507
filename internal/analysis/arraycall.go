package analysis

import (
	"go/ast"
	"go/scanner"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// ArrayCall is a call into the array library, and what surrounds it.
type ArrayCall struct {
	File   *source.File
	Func   *Function
	Call   *ast.CallExpr
	Callee *types.Func
	Settings
}

func (v surveyor) noteArrays(n ast.Node) {
	s := v.survey
	if !s.importsArrays || v.fn == nil {
		return
	}
	switch n := n.(type) {
	case *ast.FuncLit:
		s.LiteralModes[n] = v.settings.FP
	case *ast.CallExpr:
		if callee, ok := typeutil.Callee(s.Package.Info, n).(*types.Func); ok && callee.Pkg() != nil && callee.Pkg().Path() == semexp.ArrayPath {
			s.ArrayCalls = append(s.ArrayCalls, &ArrayCall{v.file, v.fn, n, callee, v.settings})
		}
	}
}

// Adopt adds to the package a file that was generated for an array call, and returns its loops.
func (s *Survey) Adopt(file *source.File, origin *ArrayCall) []*Site {
	s.Package.Files, s.functions = append(slices.Clip(s.Package.Files), file), nil
	s.Origins[file] = origin
	own, bodies := s.Sites, s.bodies
	s.Sites = nil
	found := readDirectives(s.Package.Fset, file, new(scanner.ErrorList))
	ast.Walk(surveyor{survey: s, file: file, directives: found, settings: Settings{FP: option.Strict, Method: option.Auto}}, file.Syntax)
	own, s.Sites, s.bodies = s.Sites, own, bodies
	return own
}

// Changes returns what n assigns to, and the expression whose address it may take, if any.
func Changes(info *types.Info, n ast.Node) (assigned []ast.Expr, addressed ast.Expr) {
	return destinations(n), addressOperand(info, n)
}

// Owner returns the declared variable that e is, or is a part of, or nil.
func Owner(info *types.Info, e ast.Expr) *types.Var {
	v, _ := rootVariable(info, e)
	return v
}
