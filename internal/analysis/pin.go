package analysis

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/listing"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/semexp"
)

// A contest is settled by asking gc which product it rounds in the package as written. That product is then pinned
// with a conversion, in the IR and in the edited source, so that no edit can change the outcome.

// pins are the edits that settle the contests of one function.
type pins struct {
	conversions map[ast.Expr]string
	fusions     *semexp.Fusions
}

// Settle pins the contests that rewriting a loop could disturb. Where one cannot be pinned, Lift refuses the loop.
func (s *Survey) Settle() {
	if !s.Config.Target.FusesByRule() {
		return
	}
	var rewritten, contested []*Function
	consider := func(f *Function, off bool) {
		if !off && f.Pragma == "" && !slices.Contains(rewritten, f) {
			rewritten, contested = append(rewritten, f), append(contested, f.disturbs()...)
		}
	}
	for _, site := range s.Sites {
		consider(site.Func, site.Off)
	}
	for _, call := range s.ArrayCalls {
		consider(call.Func, call.Off)
	}
	found, failures := s.askCompiler(contested)
	for _, f := range rewritten {
		if i := slices.IndexFunc(f.disturbs(), func(g *Function) bool { return failures[g] != nil }); i >= 0 {
			f.unsettled = failures[f.disturbs()[i]]
			continue
		}
		for _, g := range f.disturbs() {
			maps.Copy(s.Fusions.Converted, found[g].conversions)
			maps.Copy(s.Fusions.At, found[g].fusions.At)
			maps.Copy(s.Fusions.Probed, found[g].fusions.Probed)
			g.pinned = true
		}
	}
}

// disturbs returns the functions whose contests an edit of f can change: those that gc may compile as one with it.
// Pinning these is an edit too.
func (f *Function) disturbs() []*Function {
	if f.disturbed != nil {
		return f.disturbed
	}
	edited, found := []*Function{f}, []*Function{}
	for i := 0; i < len(edited); i++ {
		for _, other := range edited[i].companions() {
			if len(other.contests()) > 0 && !slices.Contains(found, other) {
				found, edited = append(found, other), append(edited, other)
			}
		}
	}
	f.disturbed = found
	return found
}

// askCompiler returns, for each function, its pins or why it has none.
func (s *Survey) askCompiler(functions []*Function) (map[*Function]pins, map[*Function]*remark.Refusal) {
	found, failures := map[*Function]pins{}, map[*Function]*remark.Refusal{}
	var asked []*Function
	var sums []token.Pos
	var names []string
	for _, f := range functions {
		if failures[f] != nil || slices.Contains(asked, f) {
			continue
		}
		if failures[f] = f.whyNotAsk(); failures[f] == nil {
			asked, names = append(asked, f), append(names, f.Name)
			for _, e := range f.contests() {
				sums = append(sums, e.OpPos)
			}
		}
	}
	code, err := (*listing.Listing)(nil), errors.New("this tool cannot run it")
	if len(asked) > 0 && s.Package.Compiler != nil {
		code, err = listing.Make(s.Package, sums, names)
	}
	for _, f := range asked {
		if err != nil {
			failures[f] = f.refuseContest(f.contests()[0], "only gc knows which, but "+err.Error())
		} else {
			found[f], failures[f] = f.pin(code)
		}
	}
	return found, failures
}

func (f *Function) refuseContest(e *ast.BinaryExpr, why string) *remark.Refusal {
	written := f.flow().written[e]
	return remark.Refuse(remark.Contraction, written.Pos(), "on this target gc fuses one of the products in %s; %s", f.file.Excerpt(written), why)
}

func (f *Function) whyNotAsk() *remark.Refusal {
	for _, e := range f.contests() {
		if slices.ContainsFunc(f.hosts(), (*Function).isGeneric) {
			return f.refuseContest(e, "in generic code it may choose anew in each package")
		}
		if e.Op != token.MUL && (f.operators(e.X) == nil || f.operators(e.Y) == nil) {
			return f.refuseContest(e, unknownChoice)
		}
	}
	return nil
}

const unknownChoice = "ninjago cannot tell which, and any change to the code around it may change that"

// operators returns those that gc may give as the place of an operand of a contest: its product and its signs.
// It is nil if they are not known.
func (f *Function) operators(operand ast.Expr) []token.Pos {
	switch e := ast.Unparen(operand).(type) {
	case *ast.UnaryExpr:
		if inner := f.operators(e.X); inner != nil {
			return append(inner, e.OpPos)
		}
	case *ast.Ident:
		if defined := f.soleDefinition(e); f.writtenProduct(defined) != nil {
			return f.operators(defined)
		}
	case *ast.BinaryExpr:
		return []token.Pos{e.OpPos}
	}
	return nil
}

func (f *Function) pin(code *listing.Listing) (pins, *remark.Refusal) {
	p, products := pins{map[ast.Expr]string{}, semexp.NewFusions(f.info)}, map[ast.Node]semexp.Rounding{}
	for _, e := range f.contests() {
		copies := slices.DeleteFunc(slices.Clone(code.Code[e.OpPos]), func(in *listing.Instruction) bool { return in.Kind == listing.Product })
		for _, in := range copies {
			if name := f.survey.publicInlinable(in.Function, code); name != "" {
				return p, f.refuseContest(e, fmt.Sprintf("it may choose anew wherever another package inlines %s, which //go:noinline would prevent", name))
			}
		}
		known := false
		if e.Op == token.MUL {
			products[f.flow().written[e]], known = complexRounding(copies)
		} else if side, agree := roundedSide(copies, f.operators(e.X), f.operators(e.Y)); agree {
			operand := [...]ast.Expr{e.X, e.Y}[side]
			p.conversions[operand], known = f.typeName(operand)
		}
		if !known || code.Merged[e.OpPos] {
			return p, f.refuseContest(e, unknownChoice)
		}
	}
	ast.PreorderStack(f.decl, nil, func(n ast.Node, around []ast.Node) bool {
		if stmt, ok := n.(ast.Stmt); ok && len(products) > 0 {
			f.offer(p.fusions, stmt, around[len(around)-1], products)
		}
		return true
	})
	// A product becomes a call, which weighs on gc's inliner.
	mustInline := f.Inlining().Likely() && f.Inlining().Allocates || f.fusedAcrossCall() != nil
	for _, e := range f.contests() {
		if _, fused := p.fusions.At[f.flow().written[e]]; e.Op == token.MUL && (!fused || mustInline) {
			return p, f.refuseContest(e, unknownChoice)
		}
	}
	return p, nil
}

// publicInlinable returns the declaration that a compiled function is part of, if other packages can inline that.
func (s *Survey) publicInlinable(function string, code *listing.Listing) string {
	for end, c := range function + "." {
		name := function[:end]
		if (c == '.' || c == '-') && code.Inlinable[name] && s.isPublic(name[strings.LastIndexByte(name, '.')+1:]) {
			return name
		}
	}
	return ""
}

// roundedSide returns which of two products all copies of a sum leave unfused.
func roundedSide(copies []*listing.Instruction, left, right []token.Pos) (side int, agree bool) {
	for side, product := range [][]token.Pos{left, right} {
		if len(copies) > 0 && !slices.ContainsFunc(copies, func(in *listing.Instruction) bool {
			// A product that two copies share has the place of one, and may stand on the other side in the other.
			isShared := slices.ContainsFunc(copies, func(other *listing.Instruction) bool { return other != in && other.Addend == in.Addend })
			return in.Addend == nil || isShared || in.Addend.Kind != listing.Product || !slices.Contains(product, in.Addend.Operator)
		}) {
			return side, true
		}
	}
	return 0, false
}

// complexRounding is like roundedSide for a complex product. gc makes its values in this order:
// two products and their difference, and two products and their sum.
func complexRounding(copies []*listing.Instruction) (r semexp.Rounding, agree bool) {
	slices.SortStableFunc(copies, func(a, b *listing.Instruction) int {
		return cmp.Or(cmp.Compare(a.Function, b.Function), cmp.Compare(a.ID, b.ID))
	})
	for i, in := range copies {
		if in.Addend == nil || in.Addend.Kind != listing.Product || i%2 == 1 && (in.ID != copies[i-1].ID+3 || in.Function != copies[i-1].Function) {
			return r, false
		}
		side := in.Addend.ID - (in.ID - 2)
		if side != 0 && side != 1 || i > 1 && side != r[i%2] {
			return r, false
		}
		r[i%2] = side
	}
	return r, len(copies) > 0 && len(copies)%2 == 0
}

// typeName returns what the type of e is called where e stands.
func (f *Function) typeName(e ast.Expr) (name string, visible bool) {
	t := types.Unalias(f.info.TypeOf(e))
	switch t := t.(type) {
	case *types.Basic:
		name = t.Name()
	case *types.Named:
		name = t.Obj().Name()
	}
	_, found := f.survey.Package.Types.Scope().Innermost(e.Pos()).LookupParent(name, e.Pos())
	_, isType := found.(*types.TypeName)
	return name, isType && found.Type() == t
}

// Unsettled returns why an edit of f could make gc fuse another product, or nil.
func (f *Function) Unsettled() *remark.Refusal {
	if f.survey == nil || !f.survey.Config.Target.FusesByRule() {
		return nil
	}
	for _, g := range f.disturbs() {
		if !g.pinned {
			refusal := *cmp.Or(f.unsettled, g.refuseContest(g.contests()[0], unknownChoice))
			if !contains(f.decl, refusal.Pos) {
				refusal.Pos = 0
			}
			return &refusal
		}
	}
	return nil
}
