// Package pipeline runs the compiler's stages over one package.
package pipeline

import (
	"bytes"
	"go/ast"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/rewrite"
	"github.com/ninjago-dev/ninjago/semexp"
)

// MinLanguage is the oldest language version that compiles the output.
// No program that an older version accepts means something else in it.
const MinLanguage = "go1.21"

// MaxLoopsPerFunction is how many loops of one function are rewritten.
// Each adds a call and two blocks, and gc's time grows faster than a function's size.
const MaxLoopsPerFunction = 200

// Output is what to compile in place of a package.
type Output struct {
	rewrite.Result
	// Loops has one record for each for statement and each call that computes a whole-array expression, in source order.
	Loops []remark.Loop
	// Fused has a record for each function in which a floating-point mode fuses something.
	Fused []remark.Fusion
	// Markers are the lines that the bisect tool expects from the build.
	Markers []string
}

// Wanted reports, from its text alone, whether a file may hold a directive or anything to rewrite.
// A package with no such file need not be parsed.
func Wanted(text []byte, cfg option.Config) bool {
	return fusesByDefault(cfg) || bytes.Contains(text, []byte("for")) || bytes.Contains(text, []byte("//ninjago:")) || MentionsArrays(text)
}

// MentionsArrays reports, from its text alone, whether a file may import the array library.
func MentionsArrays(text []byte) bool { return bytes.Contains(text, []byte(semexp.ArrayPath)) }

// fusesByDefault reports whether the package's mode fuses outside loops.
func fusesByDefault(cfg option.Config) bool {
	return cfg.FP == option.FMA && !cfg.FPImplied && !cfg.ForceStrict
}

// Needed reports, from syntax alone, whether Compile reads the types in the body of fn.
// Beside those, only the bodies of analysis.Callees need be type-checked.
func Needed(file *ast.File, fn *ast.FuncDecl, cfg option.Config) bool {
	if fn.Body == nil {
		return false
	}
	for n := range ast.Preorder(fn.Body) {
		switch n.(type) {
		case *ast.ForStmt, *ast.RangeStmt:
			return true
		}
	}
	return fusesByDefault(cfg) || analysis.HasDirectives(file)
}

// Compile optimizes pkg. A mistake in a directive is returned as a scanner.ErrorList;
// any other error is a fault of the compiler.
func Compile(pkg *source.Package, cfg option.Config) (*Output, error) {
	survey, err := analysis.NewSurvey(pkg, cfg)
	if err != nil {
		return nil, err
	}
	out := &Output{Markers: bisectFusions(survey)}
	if refusal := obstacle(pkg); refusal != nil {
		return &Output{Loops: skip(survey, refusal)}, nil
	}
	if err := weighFusions(survey); err != nil {
		return nil, err
	}
	out.Fused = fusedFunctions(survey)
	survey.Settle()
	writer := rewrite.New(survey)
	// These come first: other text is written with the edits that are in it.
	if err := compileArrays(survey, writer, out); err != nil {
		return nil, err
	}
	specialized, err := specialize(survey, writer, out)
	if err != nil {
		return nil, err
	}
	// Only the records are kept: the plans of a large package would be most of the heap.
	err = eachFunction(survey, writer.Prefix, survey.Sites, func(jobs []*job) {
		write(writer, jobs)
		out.Fused = noteLooseFusions(out.Fused, jobs)
		for _, j := range jobs {
			out.Loops = append(out.Loops, j.record())
		}
		out.Markers = append(out.Markers, loopMarkers(jobs)...)
	})
	if err != nil {
		return nil, err
	}
	withSpecializations(survey, out.Loops, specialized)
	var refusal *remark.Refusal
	if out.Result, refusal = writer.Finish(); refusal != nil {
		return &Output{Loops: skip(survey, refusal)}, nil
	}
	return out, nil
}

func compileSites(survey *analysis.Survey, writer *rewrite.Writer, sites []*analysis.Site) (all []*job, err error) {
	err = eachFunction(survey, writer.Prefix, sites, func(jobs []*job) {
		write(writer, jobs)
		all = append(all, jobs...)
	})
	return all, err
}

// Lends reports whether importers may expand the small functions of pkg.
// They fuse as the package's mode says, which is right only if the package itself is sure to be rewritten.
func Lends(pkg *source.Package, cfg option.Config) bool {
	if obstacle(pkg) != nil {
		return false
	}
	if !rewrite.MayLackNames(pkg.Types) {
		return true
	}
	survey, _ := analysis.NewSurvey(pkg, cfg) // a faulty directive rules out the library later
	return len(survey.Fusions.At) == 0
}

// obstacle returns why nothing in pkg is rewritten, or nil.
func obstacle(pkg *source.Package) *remark.Refusal {
	if recoversFaults(pkg) {
		return remark.Refuse(remark.RecoversFaults, 0, "the package calls debug.SetPanicOnFault, so any load or store may panic")
	}
	return rewrite.Obstacle(pkg)
}

// recoversFaults reports whether a package turns memory faults into panics, which no guard can foresee.
// It reads syntax alone: the call may be in a function that has not been type-checked.
func recoversFaults(pkg *source.Package) bool {
	const name = "SetPanicOnFault"
	for _, file := range pkg.Files {
		if !bytes.Contains(file.Text, []byte(name)) {
			continue
		}
		for n := range ast.Preorder(file.Syntax) {
			if selector, ok := n.(*ast.SelectorExpr); ok && selector.Sel.Name == name {
				return true
			}
		}
	}
	return false
}

// Skip returns the records of a package that the build leaves alone for the given reason.
// It reads only the syntax and the package's path.
func Skip(pkg *source.Package, why *remark.Refusal) []remark.Loop {
	syntaxOnly := *pkg
	syntaxOnly.Info = nil
	// A faulty directive does not matter in a package that is left alone.
	survey, _ := analysis.NewSurvey(&syntaxOnly, option.Config{ForceStrict: true})
	return skip(survey, why)
}

func skip(survey *analysis.Survey, why *remark.Refusal) (loops []remark.Loop) {
	for _, site := range survey.Sites {
		loops = append(loops, (&job{planner: &planner{survey: survey}, site: site, refusal: why}).record())
	}
	for _, c := range computingCalls(survey) {
		loops = append(loops, (&arrayJob{survey: survey, call: c, refusal: why}).record())
	}
	if len(loops) > len(survey.Sites) {
		sortRecords(survey, loops)
	}
	return loops
}
