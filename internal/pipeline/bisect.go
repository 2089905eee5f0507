package pipeline

import (
	"go/ast"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/bisect"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// change returns what --bisect knows the loop as. An outer loop is split only together
// with those in it, so such a nest is one change: a search needs them independent.
func (j *job) change() bisect.Change {
	site, pkg := j.site, j.survey.Package
	if origin := j.survey.Origins[site.File]; origin != nil {
		return arrayChange(pkg, origin)
	}
	for site.Outer != nil && splitsNests(site.Outer.Method) {
		site = site.Outer
	}
	change := bisect.Change{Kind: bisect.Loop, Package: pkg.Types.Path(), Function: site.Func.Name, Position: pkg.Fset.Position(site.Stmt.Pos())}
	if len(site.Inner) > 0 {
		change.Kind = bisect.Nest
	}
	return change
}

// loopMarkers returns the markers of some loops.
// A loop that stays as it is for a reason of its own cannot be at fault, and has none.
func loopMarkers(jobs []*job) (markers []string) {
	for _, j := range jobs {
		pattern := j.survey.Config.Bisect
		if pattern != "" && (j.refusal == nil || j.refusal.Reason == remark.Bisect) && pattern.Marks(j.change()) {
			markers = append(markers, j.change().Marker())
		}
	}
	return slices.Compact(markers)
}

// bisectFusions withdraws the fusions that --bisect leaves out, and returns their markers.
// Those of a declaration are one change, so that all versions of its loops still round alike.
func bisectFusions(survey *analysis.Survey) (markers []string) {
	pkg, fusions, pattern := survey.Package, survey.Fusions, survey.Config.Bisect
	if pattern == "" {
		return nil
	}
	for _, file := range pkg.Files {
		for _, decl := range file.Syntax.Decls {
			change := bisect.Change{Kind: bisect.Fusion, Package: pkg.Types.Path(), Function: "a variable's value", Position: pkg.Fset.Position(decl.Pos())}
			if fn, ok := decl.(*ast.FuncDecl); ok {
				change.Function = fn.Name.Name
			}
			allowed, fuses := pattern.Allows(change), false
			for n := range ast.Preorder(decl) {
				_, fused := fusions.At[n]
				fuses = fuses || fused
				if allowed {
					continue
				}
				delete(fusions.At, n)
				if s, ok := n.(*ast.AssignStmt); ok {
					delete(fusions.Probed, s)
				}
			}
			if fuses && pattern.Marks(change) {
				markers = append(markers, change.Marker())
			}
		}
	}
	return markers
}
