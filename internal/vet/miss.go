package vet

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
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

// trial is a change that may vectorize a loop.
type trial struct {
	*miss
	*change
}

// batches proposes a remedy for each miss that it suits. The trials of a batch are made in one compilation,
// so none shares a nest with another, nor a function if the remedy reaches beyond the loop.
func batches(all []*miss, r remedy) (batches [][]trial) {
	taken := map[ast.Node]int{}
	for _, m := range all {
		if m.cure != nil || !slices.Contains(r.reasons, m.record.Reason) {
			continue
		}
		c := r.propose(m)
		if c == nil {
			continue
		}
		var reach ast.Node = m.decl
		for site := m.site; site != nil && !r.wide; site = site.Outer {
			reach = site.Stmt
		}
		if taken[reach] == len(batches) {
			batches = append(batches, nil)
		}
		batches[taken[reach]] = append(batches[taken[reach]], trial{m, c})
		taken[reach]++
	}
	return batches
}

// try compiles the unit with a batch of changes, and keeps those that work.
func try(unit *load.Unit, batch []trial) {
	edits := map[*source.File][]Edit{}
	for _, t := range batch {
		edits[t.file] = append(edits[t.file], t.edits...)
	}
	vectorized, err := compile(unit, edits)
	for _, t := range batch {
		switch {
		case err == nil && vectorized(t.site):
			t.cure = t.change
		case err != nil && len(batch) > 1: // one change has broken the package
			try(unit, []trial{t})
		}
	}
}

// compile returns a test of whether a loop of the unit is vectorized after some edits.
func compile(unit *load.Unit, edits map[*source.File][]Edit) (vectorized func(*analysis.Site) bool, err error) {
	for _, list := range edits {
		slices.SortStableFunc(list, func(a, b Edit) int { return cmp.Compare(a.From, b.From) })
		for i := 1; i < len(list); i++ {
			if list[i].From < list[i-1].To {
				return nil, errors.New("the edits overlap")
			}
		}
	}
	edited := unit.WithText(func(file *source.File) []byte { return apply(file.Text, edits[file]) })
	pkg, err := edited.Package()
	if err != nil {
		return nil, err
	}
	out, err := edited.Compile()
	if err != nil {
		return nil, err
	}
	byPlace := index(out.Loops)
	return func(site *analysis.Site) bool {
		before := site.File.Offset(site.Stmt.Pos())
		after := before
		for _, e := range edits[site.File] {
			if e.To <= before {
				after += len(e.Text) - (e.To - e.From)
			}
		}
		file := edited.Files[slices.Index(unit.Files, site.File)]
		record := byPlace[remark.At(pkg.Fset.Position(file.Syntax.FileStart+token.Pos(after)))]
		return record != nil && record.Status == remark.Vectorized
	}, nil
}
