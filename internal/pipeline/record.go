package pipeline

import (
	"cmp"
	"go/ast"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

func (j *job) record() remark.Loop {
	r := j.ownRecord()
	j.recordNest(&r)
	return r
}

func (j *job) ownRecord() remark.Loop {
	pkg := j.survey.Package
	position := pkg.Fset.Position(j.site.Stmt.Pos())
	r := remark.Loop{
		Package: pkg.Types.Path(), File: position.Filename, Line: position.Line, Column: position.Column,
		Function: j.site.Func.Name, Status: remark.Unchanged, FP: j.site.FP.String(), MethodNote: j.note,
		Required: len(j.site.Inner) == 0 && required(j.survey, j.site.Settings),
	}
	if why := cmp.Or(j.refusal, j.scalar); why != nil {
		r.Reason, r.Message, r.Cause = why.Reason, why.Message, cause(j.survey, why, j.site.Stmt)
	}
	if j.refusal != nil || j.loop.Plan == nil {
		return r
	}
	r.Status, r.MinTrips, r.ChecksRemoved = remark.Versioned, j.loop.MinTrips, schedule.ChecksSaved(j.loop.Plan)
	r.Method, r.Regions = j.loop.Method.String(), j.regions()
	if j.loop.Method == option.Auto {
		r.Method = option.Compact.String()
	}
	if j.scalar == nil {
		r.Status, r.ISAs = remark.Vectorized, j.loop.Code.Names()
		if j.lesser != nil && j.lesser.scalar == nil {
			r.ISAs = append(j.lesser.loop.Code.Names(), r.ISAs...)
		}
		if j.schedule.Bundle != nil {
			r.Message = "like statements of one iteration share a vector"
		} else if j.schedule.NeedsUnitStride() {
			r.Message = "vectors run only when every stride is 1"
		}
	}
	return r
}

// required reports whether code with the given settings must be vectorized.
// A directive does not break the builds that give up speed on purpose, nor those for other targets:
// a loop that meets it on amd64 may well not on arm64.
func required(survey *analysis.Survey, s analysis.Settings) bool {
	cfg := survey.Config
	return s.Require && !s.Off && cfg.Target.GOARCH == "amd64" && noVectors(cfg) == nil && cfg.Bisect == "" && (!cfg.ForceStrict || !s.FPDirective)
}

// cause returns the place that a refusal points at, unless that is the subject of the record, or not in the user's files.
func cause(survey *analysis.Survey, why *remark.Refusal, subject ast.Node) *remark.Position {
	for _, file := range survey.Package.Files {
		if survey.Origins[file] == nil && file.Syntax.FileStart <= why.Pos && why.Pos < file.Syntax.FileEnd && why.Pos != subject.Pos() {
			at := survey.Package.Fset.Position(why.Pos)
			return &remark.Position{File: at.Filename, Line: at.Line, Column: at.Column}
		}
	}
	return nil
}

// regions counts the pieces of code that the loop's iterations are split among.
func (j *job) regions() int {
	inner := 0
	for _, child := range j.inner[:len(j.site.Inner)] { // which leaves out those that are unrolled
		inner += child.regions()
	}
	switch j.loop.Method {
	case option.Exact:
		return len(j.loop.Exact.Versions) + 1 // and the user's loop
	case option.General:
		return 3 * max(inner, 1)
	case option.Restricted:
		return 2
	}
	return 2 + max(inner, 1)
}
