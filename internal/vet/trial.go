package vet

import (
	"cmp"
	"errors"
	"go/ast"
	"go/token"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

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
