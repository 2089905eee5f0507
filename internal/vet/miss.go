package vet

import (
	"fmt"
	"go/ast"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// miss is an innermost loop that is not vectorized.
type miss struct {
	*function
	site   *analysis.Site
	record *remark.Loop
	// forceStrict reports that no directive can change the floating-point mode.
	forceStrict bool
	// cure is the first change that has vectorized the loop.
	cure *change
}

// misses returns the unmet requirements and the near misses of a unit.
func misses(unit *load.Unit, pkg *source.Package) (found []Finding, err error) {
	survey, err := analysis.NewSurvey(pkg, unit.Config)
	if err != nil {
		return nil, err
	}
	out, err := unit.Compile()
	if err != nil {
		return nil, err
	}
	all := findMisses(survey, out.Loops)
	for _, r := range remedies {
		for _, batch := range batches(all, r) {
			try(unit, batch)
		}
	}
	cured := map[*remark.Loop]*miss{}
	for _, m := range all {
		if m.cure != nil {
			cured[m.record] = m
		}
	}
	for i, record := range out.Loops {
		finding, m := Finding{At: record.Place()}, cured[&out.Loops[i]]
		switch {
		case record.Unmet():
			finding.Category, finding.Message = Unmet, record.Complaint()
		case m != nil:
			finding.Category = NearMiss
			finding.Message = fmt.Sprintf("%s; to vectorize the loop, %s [%s]", record.Obstacle(), m.cure.advice, record.Reason)
		default:
			continue
		}
		if m != nil && m.cure.mechanical {
			finding.Fix = m.fix(strings.ToUpper(m.cure.advice[:1])+m.cure.advice[1:], m.cure.edits...)
		}
		found = append(found, finding)
	}
	return found, nil
}

// findMisses pairs records with their loops. Nobody tunes tests or edits generated files.
func findMisses(survey *analysis.Survey, records []remark.Loop) (all []*miss) {
	pkg, byPlace := survey.Package, index(records)
	var fn *function
	for _, site := range survey.Sites {
		at := pkg.Fset.Position(site.Stmt.Pos())
		record := byPlace[remark.At(at)]
		generated := ast.IsGenerated(site.File.Syntax) && (at.Filename == site.File.Name || !strings.HasSuffix(at.Filename, ".go"))
		if record == nil || record.Status == remark.Vectorized || len(site.Inner) > 0 || generated || strings.HasSuffix(at.Filename, "_test.go") {
			continue
		}
		if fn == nil || !contains(fn.decl, site.Stmt.Pos()) {
			decls := site.File.Syntax.Decls
			fn = newFunction(pkg, site.File, decls[slices.IndexFunc(decls, func(d ast.Decl) bool { return contains(d, site.Stmt.Pos()) })])
		}
		all = append(all, &miss{function: fn, site: site, record: record, forceStrict: survey.Config.ForceStrict})
	}
	return all
}

func index(records []remark.Loop) map[remark.Position]*remark.Loop {
	byPlace := map[remark.Position]*remark.Loop{}
	for i, r := range records {
		byPlace[r.Position()] = &records[i]
	}
	return byPlace
}
