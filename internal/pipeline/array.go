package pipeline

import (
	"cmp"
	"errors"
	"go/ast"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/arrayexpr"
	"github.com/ninjago-dev/ninjago/internal/bisect"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/rewrite"
)

// arrayJob is one call that computes a whole-array expression, on its way to being a file of loops.
type arrayJob struct {
	survey *analysis.Survey
	writer *rewrite.Writer
	finder *arrayexpr.Finder
	call   *analysis.ArrayCall
	// planned counts the calls of each function that have become loops.
	planned map[*analysis.Function]int

	statement *arrayexpr.Statement
	file      *rewrite.ArrayFile
	// probes and sites are the loops in the file, and loops what has become of sites.
	probes, sites []*analysis.Site
	loops         []*job
	refusal       *remark.Refusal
}

var arrayPasses = []func(*arrayJob) *remark.Refusal{
	(*arrayJob).admit, (*arrayJob).find, (*arrayJob).generate, (*arrayJob).matchFusions, (*arrayJob).probe,
}

func computingCalls(survey *analysis.Survey) []*analysis.ArrayCall {
	return slices.DeleteFunc(slices.Clone(survey.ArrayCalls), func(c *analysis.ArrayCall) bool { return !arrayexpr.Computes(c) })
}

// compileArrays rewrites the whole-array expressions, and adds their records.
func compileArrays(survey *analysis.Survey, writer *rewrite.Writer, out *Output) (err error) {
	finder, planned := arrayexpr.NewFinder(survey), map[*analysis.Function]int{}
	var statements []*arrayexpr.Statement
	for _, c := range computingCalls(survey) {
		j := &arrayJob{survey: survey, writer: writer, finder: finder, call: c, planned: planned}
		for _, pass := range arrayPasses {
			if j.refusal = pass(j); j.refusal != nil {
				break
			}
		}
		if j.refusal == nil {
			writer.AddArrayFile(j.file)
			if j.loops, err = compileSites(survey, writer, j.sites); err != nil {
				return err
			}
			statements = append(statements, j.statement)
			planned[c.Func]++
		}
		out.Loops = append(out.Loops, j.record())
		if change := arrayChange(survey.Package, c); survey.Config.Bisect != "" && survey.Config.Bisect.Marks(change) && (j.refusal == nil || j.refusal.Reason == remark.Bisect) {
			out.Markers = append(out.Markers, change.Marker())
		}
	}
	writer.AddArrays(finder.Settle(statements))
	return nil
}

func arrayChange(pkg *source.Package, c *analysis.ArrayCall) bisect.Change {
	return bisect.Change{Kind: bisect.Array, Package: pkg.Types.Path(), Function: c.Func.Name, Position: pkg.Fset.Position(c.Call.Lparen)}
}

func (j *arrayJob) admit() *remark.Refusal {
	c, pattern := j.call, j.survey.Config.Bisect
	switch fingerprint := j.survey.Package.Fingerprint(); {
	case c.Off:
		return remark.Refuse(remark.Off, 0, "a //ninjago:off directive covers the call")
	case c.Func.Pragma != "":
		return remark.Refuse(remark.SpecialFunction, 0, "no call can be added to %s: %s", c.Func.Name, c.Func.Pragma)
	case fingerprint == "":
		return remark.Refuse(remark.UnknownLibrary, 0, "runtime/array is outside --scope, so ninjago cannot tell which version it is")
	case fingerprint != arrayexpr.Known:
		return remark.Refuse(remark.UnknownLibrary, 0, "this copy of runtime/array is not the one that this ninjago was built with")
	case pattern != "" && !pattern.Allows(arrayChange(j.survey.Package, c)):
		return remark.Refuse(remark.Bisect, 0, "the bisect pattern leaves the call out")
	case j.planned[c.Func] >= MaxLoopsPerFunction:
		return remark.Refuse(remark.Limit, 0, "%s already has %d rewritten expressions", c.Func.Name, MaxLoopsPerFunction)
	case c.Func.Inlining().Likely() && c.Func.Inlining().Allocates:
		return refuseInlining(c.Func)
	}
	return c.Func.Unsettled()
}

func (j *arrayJob) find() (refusal *remark.Refusal) {
	j.statement, refusal = j.finder.Find(j.call)
	return refusal
}

func (j *arrayJob) generate() (refusal *remark.Refusal) {
	if j.file, refusal = j.writer.NewArrayFile(j.statement); refusal != nil {
		return refusal
	}
	if err := j.survey.Package.Check(j.file.File); err != nil {
		mistake, _ := errors.AsType[types.Error](err)
		return remark.Refuse(remark.UnsupportedType, 0, "the loop cannot be written outside %s: %s", j.call.Func.Name, cmp.Or(mistake.Msg, err.Error()))
	}
	for _, site := range j.survey.Adopt(j.file.File, j.call) {
		if site.Func.Name == "_" {
			j.probes = append(j.probes, site)
		} else {
			j.sites = append(j.sites, site)
		}
	}
	return nil
}

// matchFusions makes the copy of each function literal round as the original does, which the library may run.
func (j *arrayJob) matchFusions() *remark.Refusal {
	fusions := j.survey.Fusions.At
	for i, fn := range j.file.Functions {
		literal, ok := fn.Code.(*ast.FuncLit)
		if !ok {
			continue
		}
		decls := j.file.File.Syntax.Decls
		copied := decls[slices.IndexFunc(decls, func(d ast.Decl) bool {
			decl, ok := d.(*ast.FuncDecl)
			return ok && decl.Name.Name == j.file.Copies[i]
		})].(*ast.FuncDecl)
		originals := operations(literal.Body, fn.Replaced())
		for k, n := range operations(copied.Body, nil) {
			_, copyFuses := fusions[n]
			switch _, fuses := fusions[originals[k]]; {
			case !fuses:
				delete(fusions, n)
			case !copyFuses:
				return remark.Refuse(remark.Contraction, 0, "a copy of the function given to Map would fuse other operations")
			}
		}
	}
	return nil
}

// operations lists the nodes that could be fused, except inside some expressions.
func operations(body ast.Node, except []ast.Expr) (list []ast.Node) {
	ast.Inspect(body, func(n ast.Node) bool {
		if e, ok := n.(ast.Expr); ok && slices.Contains(except, e) {
			return false
		}
		switch n.(type) {
		case *ast.BinaryExpr, *ast.AssignStmt:
			list = append(list, n)
		}
		return true
	})
	return list
}

// probe lifts each function that a Map applies, for each type that it may be given, to see that it is pure.
func (j *arrayJob) probe() *remark.Refusal {
	for _, site := range j.probes {
		instances := j.survey.Instances(site)
		if instances == nil {
			instances = []analysis.Instance{nil}
		}
		for _, instance := range instances {
			lifted, refusal := j.survey.Lift(site, j.writer.Prefix, instance)
			if refusal == nil {
				refusal = arrayexpr.Pure(lifted)
			}
			if refusal != nil {
				return remark.Refuse(refusal.Reason, 0, "%s", j.file.Explain(refusal.Message))
			}
		}
	}
	return nil
}

// record speaks of the first innermost loop, which is the one for operands that are each a run of memory.
func (j *arrayJob) record() remark.Loop {
	r := remark.Loop{Status: remark.Unchanged}
	if j.refusal != nil {
		r.Reason, r.Message, r.Cause = j.refusal.Reason, j.refusal.Message, cause(j.survey, j.refusal, j.call.Call)
	} else {
		l := j.loops[slices.IndexFunc(j.loops, func(l *job) bool { return len(l.site.Inner) == 0 })]
		if loop := l.record(); loop.Status == remark.Vectorized {
			r.Status, r.ISAs = remark.Vectorized, loop.ISAs
		} else { // and fused all the same
			why := cmp.Or(l.scalar, l.refusal)
			r.Status, r.Reason, r.Message = remark.Versioned, why.Reason, j.file.Explain(why.Message)
		}
	}
	position := j.survey.Package.Fset.Position(j.call.Call.Pos())
	r.Package, r.File, r.Line, r.Column = j.survey.Package.Types.Path(), position.Filename, position.Line, position.Column
	r.Function, r.Array, r.FP = j.call.Func.Name, j.call.Callee.Name(), j.call.FP.String()
	r.Required = required(j.survey, j.call.Settings)
	return r
}
