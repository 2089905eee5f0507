package analysis

import (
	"go/ast"
	"go/scanner"
	"go/token"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// Site is a for statement and what surrounds it.
type Site struct {
	File *source.File
	Func *Function
	// Stmt is an *ast.ForStmt or an *ast.RangeStmt.
	Stmt  ast.Stmt
	Body  *ast.BlockStmt
	Label *ast.LabeledStmt
	// Outer is the nearest loop around this one, and Inner those directly in it.
	Outer *Site
	Inner []*Site
	// Flat reports that the loops in this one are to be unrolled. Inner then leaves them out.
	Flat bool
	Settings
}

// Survey is what one walk over a package finds.
type Survey struct {
	Package *source.Package
	Config  option.Config
	// Sites are in source order.
	Sites   []*Site
	Fusions *semexp.Fusions
	// ArrayCalls and LiteralModes are filled if the package imports the array library.
	ArrayCalls   []*ArrayCall
	LiteralModes map[*ast.FuncLit]option.FP
	// Origins holds the call that each adopted file was generated for.
	Origins map[*source.File]*ArrayCall

	// fast holds the functions, declared or literal, that are in that floating-point mode.
	fast   map[ast.Node]bool
	bodies []*Site
	// onTrial holds the loop of each fusion that depends on a gain.
	onTrial map[ast.Node]*Site
	// repeated holds the functions that loops name, at any remove.
	repeated map[ast.Node]bool
	// sunk holds the variables of trees that exist only in the slow paths of specializations.
	sunk          map[*types.Var]bool
	importsArrays bool
	// walked reports that NewSurvey has seen every file.
	walked bool
	// declarations are in source order, and declaredAs holds the functions and methods among them by name.
	declarations []*Function
	declaredAs   map[string][]*Function
	functions    map[string]*callee
	libraries    map[*source.Library]*Survey
}

// NewSurvey finds the loops of pkg and applies its directives. The error lists the faulty directives.
// If pkg has no type information, only Sites is of use.
func NewSurvey(pkg *source.Package, cfg option.Config) (*Survey, error) {
	s := &Survey{
		Package: pkg, Config: cfg, Fusions: semexp.NewFusions(pkg.Info),
		fast: map[ast.Node]bool{}, onTrial: map[ast.Node]*Site{}, libraries: map[*source.Library]*Survey{},
		LiteralModes: map[*ast.FuncLit]option.FP{}, Origins: map[*source.File]*ArrayCall{}, importsArrays: pkg.Import(semexp.ArrayPath) != nil,
	}
	var errs scanner.ErrorList
	for _, file := range pkg.Files {
		found := readDirectives(pkg.Fset, file, &errs)
		ast.Walk(surveyor{survey: s, file: file, directives: found, settings: Settings{FP: cfg.FP, FPImplied: cfg.FPImplied, Method: cfg.Method}}, file.Syntax)
		found.reportUnused(pkg.Fset, &errs)
	}
	s.walked = true
	errs.Sort()
	return s, errs.Err()
}

// surveyor is the state of the walk. Each node gets a copy, so changes reach its children only.
type surveyor struct {
	survey     *Survey
	file       *source.File
	directives directives
	settings   Settings
	fn         *Function
	site       *Site
	parent     ast.Node
	// loop is site, unless a function literal has begun since. mapped reports that a Map applies that literal.
	loop   *Site
	mapped bool
}

func (v surveyor) Visit(n ast.Node) ast.Visitor {
	switch n.(type) {
	case nil, *ast.Ident, *ast.BasicLit, *ast.CommentGroup:
		return nil
	}
	v.directives.enter(n, &v.settings)
	// Package math cannot import itself for FMA.
	if v.survey.Config.ForceStrict || v.settings.Off || v.survey.insideMath() {
		v.settings.FP = option.Strict
	}
	switch n := n.(type) {
	case *ast.FuncDecl:
		v.fn = v.declare(n)
		v.survey.fast[n] = v.settings.FP == option.Fast
		v.addBody(n.Body)
	case *ast.FuncLit:
		v.loop, v.mapped = nil, v.isMapped(n)
		v.addBody(n.Body)
		v.survey.fast[n] = v.settings.FP == option.Fast
	case *ast.ValueSpec:
		if v.fn == nil {
			v.fn = v.declare(n)
		}
	case *ast.ForStmt:
		v.enterLoop(n, n.Body)
	case *ast.RangeStmt:
		v.enterLoop(n, n.Body)
	}
	if stmt, ok := n.(ast.Stmt); ok && v.fn != nil && v.settings.FP != option.Strict && v.survey.Package.Info != nil {
		v.fuse(stmt)
	}
	v.noteArrays(n)
	v.parent = n
	return v
}

func (v surveyor) declare(decl ast.Node) *Function {
	f := newFunction(v.survey.Package.Info, v.file, decl)
	f.survey, f.mode = v.survey, v.settings.FP
	v.survey.declarations = append(v.survey.declarations, f)
	return f
}

func (s *Survey) insideMath() bool {
	pkg := s.Package.Types
	return pkg != nil && (pkg.Path() == "math" || pkg.Path() == "math/bits")
}

func (v *surveyor) enterLoop(stmt ast.Stmt, body *ast.BlockStmt) {
	v.site, v.settings.Parallel = v.addSite(stmt, body), false
	v.loop = v.site
}

func (v surveyor) addSite(stmt ast.Stmt, body *ast.BlockStmt) *Site {
	site := &Site{File: v.file, Func: v.fn, Stmt: stmt, Body: body, Outer: v.site, Settings: v.settings}
	site.Label, _ = v.parent.(*ast.LabeledStmt)
	if site.Func == nil { // a function literal in a type, as in [len([1]func(){...})]int
		site.Func = &Function{Name: "_", Pragma: "type declaration"}
	}
	if v.site != nil {
		v.site.Inner = append(v.site.Inner, site)
	}
	v.survey.Sites = append(v.survey.Sites, site)
	return site
}

func contains(n ast.Node, pos token.Pos) bool { return n.Pos() <= pos && pos < n.End() }
