package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/semexp"
)

// What a floating-point mode fuses:
//
//	fma, by flag or directive    everything, in the source and so in every version of a loop
//	fma, by import               the same, but only in the loops that pass a trial, and in the function of a Map
//	fast                         only in kernels. The source stays as it is

func (v surveyor) fuse(stmt ast.Stmt) {
	onTrial := v.settings.FPImplied && !v.mapped && (v.loop != nil || !v.survey.isRepeated(v.fn))
	// A loop of a few trips would not pass, and importers may expand it only if they know that.
	if onTrial && (v.loop == nil || v.loop.Outer == nil && unrolls(v.survey.Package.Info, v.loop.Stmt) && !hasLoop(v.loop.Body)) {
		return
	}
	s, found := v.survey, v.survey.Fusions.Sibling()
	v.fn.offer(found, stmt, v.parent, nil)
	if assignment, ok := stmt.(*ast.AssignStmt); ok && v.settings.FP == option.Fast && v.accumulates(assignment) {
		delete(found.At, stmt) // a bundle would wait longer for its sums, and other kernels fuse them anyway
	}
	for n, fusion := range found.At {
		fusion.Loose = v.settings.FP == option.Fast
		if s.Fusions.At[n] = fusion; onTrial {
			s.onTrial[n] = v.loop
		}
	}
	if v.settings.FP != option.Fast {
		maps.Copy(s.Fusions.Probed, found.Probed)
	}
}

// isMapped reports whether a literal is given straight to a Map of the array library, and so is the body of a loop.
func (v surveyor) isMapped(literal *ast.FuncLit) bool {
	call, ok := v.parent.(*ast.CallExpr)
	return ok && call.Fun != literal && v.survey.isMap(call)
}

func (s *Survey) isMap(n ast.Node) bool {
	call, ok := n.(*ast.CallExpr)
	if !ok || !s.importsArrays || s.Package.Info == nil {
		return false
	}
	callee := typeutil.StaticCallee(s.Package.Info, call)
	return callee != nil && callee.Pkg() != nil && callee.Pkg().Path() == semexp.ArrayPath && strings.HasPrefix(callee.Name(), "Map")
}

// isRepeated reports whether a loop or a Map may expand f, on a target where gc fuses. Left to gc, which may
// fuse it differently in each caller, f would keep them scalar.
func (s *Survey) isRepeated(f *Function) bool {
	if !s.Config.Target.Fuses() {
		return false
	}
	if s.repeated == nil {
		s.findRepeated()
	}
	return s.repeated[f.decl]
}

func (s *Survey) findRepeated() {
	info, declared := s.Package.Info, map[types.Object]*ast.FuncDecl{}
	var pending []ast.Node
	for _, file := range s.Package.Files {
		ast.Inspect(file.Syntax, func(n ast.Node) bool {
			if decl, ok := n.(*ast.FuncDecl); ok {
				declared[info.Defs[decl.Name]] = decl
			} else if isLoop(n) || s.isMap(n) {
				pending = append(pending, n)
				return false
			}
			return true
		})
	}
	s.repeated = map[ast.Node]bool{}
	for ; len(pending) > 0; pending = pending[1:] {
		for n := range ast.Preorder(pending[0]) {
			name, _ := n.(*ast.Ident)
			if fn, ok := info.Uses[name].(*types.Func); ok {
				if decl := declared[fn.Origin()]; decl != nil && !s.repeated[decl] {
					s.repeated[decl], pending = true, append(pending, decl)
				}
			}
		}
	}
}

// FusesOnTrial reports whether a loop has fusions that it may keep only if it gains by them.
func (s *Survey) FusesOnTrial(site *Site) bool {
	return site.FPImplied && has(site.Stmt, func(n ast.Node) bool { return s.onTrial[n] == site })
}

// Unfuse withdraws those of some loops, which are then strict.
func (s *Survey) Unfuse(sites []*Site) {
	for n, site := range s.onTrial {
		if slices.Contains(sites, site) {
			delete(s.Fusions.At, n)
			site.FP = option.Strict
		}
	}
	for _, site := range sites {
		for n := range ast.Preorder(site.Body) {
			if assignment, ok := n.(*ast.AssignStmt); ok && s.Fusions.Probed[assignment] && !has(n, s.Fusions.Has) {
				delete(s.Fusions.Probed, assignment)
			}
		}
	}
}

// Fused yields each function with the operations that are fused in its text.
func (s *Survey) Fused() iter.Seq2[*Function, []ast.Node] {
	return func(yield func(*Function, []ast.Node) bool) {
		for _, f := range s.declarations {
			if len(s.Fusions.At) == 0 || s.Origins[f.file] != nil {
				continue
			}
			fused := slices.DeleteFunc(slices.Collect(ast.Preorder(f.decl)), func(n ast.Node) bool {
				fusion, ok := s.Fusions.At[n]
				return !ok || fusion.Loose || fusion.Pinned != nil
			})
			if len(fused) > 0 && !yield(f, fused) {
				return
			}
		}
	}
}

// Pos returns where f is declared.
func (f *Function) Pos() token.Pos { return f.decl.Pos() }

// fusionAt returns the fusion of an operation in the present code, if it has one.
func (l *lifter) fusionAt(n ast.Node) (fusion semexp.Fusion, ok bool) {
	home := l.home()
	if fusion, ok = home.Fusions.At[n]; !ok {
		return fusion, false
	}
	if home.onTrial[n] != nil && home != l.survey {
		l.refuse(remark.Call, n, "only its own package knows whether %s is fused")
	}
	if fusion.Loose {
		l.fusesLoosely = true
	} else {
		l.fusesExactly = true
	}
	return fusion, true
}

// offer offers the expressions that stmt itself evaluates for fusing. For pinned, see semexp.Context.
func (f *Function) offer(fusions *semexp.Fusions, stmt ast.Stmt, parent ast.Node, pinned map[ast.Node]semexp.Rounding) {
	if f.Pragma != "" {
		return
	}
	ctx := semexp.Context{Private: f.private, Pinned: pinned}
	switch s := stmt.(type) {
	case *ast.AssignStmt:
		switch parent := parent.(type) {
		case *ast.BlockStmt, *ast.CaseClause:
			ctx.CanProbe = true
		case *ast.CommClause:
			if parent.Comm == stmt {
				return
			}
		}
		fusions.AddAssignment(s, ctx)
	case *ast.DeclStmt:
		for _, spec := range s.Decl.(*ast.GenDecl).Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok {
				fusions.AddExpressions(spec.Values, ctx)
			}
		}
	case *ast.ReturnStmt:
		fusions.AddExpressions(s.Results, ctx)
	case *ast.ExprStmt:
		fusions.AddExpressions([]ast.Expr{s.X}, ctx)
	case *ast.IfStmt:
		fusions.AddExpressions([]ast.Expr{s.Cond}, ctx)
	case *ast.ForStmt:
		if s.Cond != nil {
			fusions.AddExpressions([]ast.Expr{s.Cond}, ctx)
		}
	}
}

// accumulates reports whether s adds to a variable from outside the loop that it is in.
func (v surveyor) accumulates(s *ast.AssignStmt) bool {
	name, ok := s.Lhs[0].(*ast.Ident)
	if !ok || v.site == nil || s.Tok != token.ADD_ASSIGN && s.Tok != token.SUB_ASSIGN {
		return false
	}
	variable := v.survey.Package.Info.Uses[name]
	return variable != nil && !contains(v.site.Body, variable.Pos())
}
