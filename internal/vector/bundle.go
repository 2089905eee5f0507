package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

// Bundled is the program of a loop that is scheduled in bundles. It does Trips iterations, of which there is at least one,
// or stops before one that fails a check. At Results it leaves a vector with their number, and then each row of variables.
type Bundled struct {
	*Program
	Trips, Results *loop.Value
}

// ResultBytes is the room for each of those vectors.
const ResultBytes = 32

func newBundled(lanes int) *Bundled {
	return &Bundled{
		Program: &Program{Shape: tile.Shape{Rows: 1, Vectors: 1, Lanes: lanes}, Signature: &Signature{}},
		Trips:   &loop.Value{Op: loop.Input, Type: loop.Int64}, Results: &loop.Value{Op: loop.Input, Type: loop.Pointer},
	}
}

// assemble puts the loop around an iteration, and stores the results at done. It spreads those that are words there.
func (p *Bundled) assemble(l *wordLowering, done *Label, variables []*Inst) {
	top, count := &Label{Hot: true, Comment: "one iteration"}, l.stepping(constantWord(0), constantWord(1))
	p.Steps = slices.Concat(l.before, []Step{top}, l.body, l.advances, []Step{&Jump{Op: loop.Lt, X: count, Y: l.word(p.Trips), To: top}, done})
	for i, in := range append([]*Inst{spread(loop.Int64, count)}, variables...) {
		if in.Kind == Spread {
			p.Steps = append(p.Steps, in)
		}
		at := Address{Base: l.word(p.Results), Displacement: i * ResultBytes}
		p.Steps = append(p.Steps, &Inst{Kind: Store, Type: in.Type, Size: in.Size, Args: []*Inst{in}, At: at})
	}
	p.prune()
}

func spread(t loop.Type, w *Word) *Inst {
	return &Inst{Kind: Spread, Type: t, Size: t.Size(), Words: []*Word{w}}
}

func assignment(variable, value *Inst) *Inst {
	return &Inst{Kind: Assign, Type: value.Type, Size: value.Size, Args: []*Inst{variable, value}}
}

type lowered struct {
	bundle
	in *Inst
}

type bundling struct {
	*wordLowering
	arithmetic
	*schedule.Bundle
	bounds *ranges.Analysis
	known  []lowered
	// standIns are values that stand for bundles as the operands of an operation.
	standIns map[*loop.Value]bundle
	// hoists reports that the present bundle does not vary.
	hoists bool
	// covered are the values that lanes compute.
	covered loop.Set
}

// LowerBundles returns the kernel of a loop that is scheduled in bundles.
func LowerBundles(v *schedule.Vector, unit Unit) (_ *Kernel, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	p := newBundled(v.Bundle.Lanes)
	l := &bundling{wordLowering: newWordLowering(v.Plan, p.Signature), Bundle: v.Bundle, bounds: ranges.New(0), standIns: map[*loop.Value]bundle{}, covered: loop.Set{}}
	l.arithmetic = arithmetic{v.Loop.Builder(), l.operand, l.append, unit, func(*loop.Value) bool { return false }}
	done := &Label{}
	for _, check := range v.Checks {
		l.jumpUnless(check.Args[0], true, done)
	}
	p.assemble(l.wordLowering, done, l.iteration())
	l.countSaved()
	return &Kernel{Vector: v, Bundled: p}, nil
}

// iteration lowers the stores and the assignments, and returns the rows of variables.
func (l *bundling) iteration() (variables []*Inst) {
	rows := func(part func(*loop.Carried) *loop.Value) []bundle {
		rows := make([]bundle, len(l.Variables))
		for i, row := range l.Variables {
			for lane, c := range row {
				if c != nil {
					rows[i][lane] = part(c)
				}
			}
		}
		return rows
	}
	phis := rows(func(c *loop.Carried) *loop.Value { return c.Phi })
	for i, row := range rows(func(c *loop.Carried) *loop.Value { return c.Init }) {
		start := l.vector(row)
		if start.Size*l.Lanes < 4 {
			remark.Throw(remark.NoInstruction, 0, "the variables are too narrow for a vector")
		}
		variables = append(variables, &Inst{Kind: Copy, Type: start.Type, Size: start.Size, Args: []*Inst{start}})
		l.before, l.known = append(l.before, variables[i]), append(l.known, lowered{phis[i], variables[i]})
	}
	var assignments []Step
	for i, row := range rows(func(c *loop.Carried) *loop.Value { return c.Next }) {
		next := l.vector(row)
		if slices.Contains(variables, next) { // which may be assigned first
			next = l.append(&Inst{Kind: Copy, Type: next.Type, Args: []*Inst{next}})
		}
		assignments = append(assignments, assignment(variables[i], next))
	}
	if l.Stores != nil {
		var row bundle
		for lane, store := range l.Stores {
			row[lane], l.covered[store] = store.Args[2], true
		}
		stored := l.vector(row)
		l.append(&Inst{Kind: Store, Type: stored.Type, Args: []*Inst{stored}, At: l.address(l.Stores[0])})
	}
	l.body = append(l.body, assignments...)
	return variables
}

func (l *bundling) countSaved() {
	for v := range l.covered {
		if l.Saved++; v.Op == loop.Convert && v.Type.IsFloat() && v.Args[0].Type.IsInt() { // it also changes registers
			l.Saved++
		}
	}
	for _, step := range l.body {
		if in, ok := step.(*Inst); ok && in.Kind != Assign {
			l.Saved--
		}
	}
	// In a vector an integer operation takes at least two cycles, in which a core issues eight scalar ones.
	if chain := l.integerChain(); chain > 1 && 8*chain > len(l.covered) {
		l.Saved = 0
	}
}

// integerChain returns the most integer operations that lie between a variable and its own next value.
func (l *bundling) integerChain() (longest int) {
	for _, step := range l.body {
		assign, ok := step.(*Inst)
		if !ok || assign.Kind != Assign || !assign.Type.IsInt() {
			continue
		}
		depth := map[*Inst]int{assign.Args[0]: 0}
		for _, step := range l.body {
			if in, ok := step.(*Inst); ok && in.Kind != Assign {
				for _, arg := range in.Args {
					if d, follows := depth[arg]; follows {
						depth[in] = max(depth[in], d+1)
					}
				}
			}
		}
		longest = max(longest, depth[assign.Args[1]])
	}
	return longest
}

func (l *bundling) append(in *Inst) *Inst {
	if in.Size == 0 {
		in.Size = in.Type.Size()
	}
	if l.Lanes < len(bundle{}) && (in.Size < 4 || in.Op == loop.Convert) {
		remark.Throw(remark.NoInstruction, 0, "a pair is too short to convert, or to hold narrow numbers")
	}
	if l.hoists {
		l.before = append(l.before, in)
	} else {
		l.body = append(l.body, in)
	}
	return in
}

func (l *bundling) operand(v *loop.Value) *Inst {
	if b, ok := l.standIns[v]; ok {
		return l.vector(b)
	}
	return l.vector(l.filled(v))
}

func (l *bundling) filled(v *loop.Value) (b bundle) {
	copy(b[:], slices.Repeat([]*loop.Value{v}, l.Lanes))
	return b
}

func (l *bundling) vector(b bundle) *Inst {
	const maxBundles = 200
	// What is computed before the loop cannot take its lanes from a vector of the body.
	if i := slices.IndexFunc(l.known, func(k lowered) bool { return k.covers(b) && (k.fixed() || !b.fixed()) }); i >= 0 {
		return l.known[i].in
	}
	if len(l.known) > maxBundles {
		remark.Throw(remark.Limit, 0, "the statements are not alike")
	}
	outer := l.hoists
	l.hoists = b.fixed()
	if first := b.first(); (!first.Varies || first.Op == loop.Load) && b.all(func(v *loop.Value) bool { return v == first }) {
		b = l.filled(first)
	}
	in := l.lower(b)
	l.hoists, l.known = outer, append(l.known, lowered{b, in})
	return in
}

func (l *bundling) lower(b bundle) *Inst {
	v := b.first()
	same := b.all(func(other *loop.Value) bool { return other == v })
	for _, member := range schedule.Members(b[:]) {
		if member.Varies && member.Op != loop.Phi && member.Op != loop.Rounded {
			l.covered[member] = true
		}
	}
	switch {
	case v.Type == loop.Pointer, v.Op == loop.Below, v.Op == loop.Phi && l.Affine(v) == nil && same:
		remark.Throw(remark.NoInstruction, v.Pos, "no lane can compute %s", v.Text)
	case same && !v.Varies && v.Type == loop.Bool:
		return l.operation(v)
	case same && !v.Varies:
		return l.append(l.broadcast(v))
	case same && l.Affine(v) != nil:
		return l.append(spread(v.Type, l.lowBits(v)))
	case same && v.Op == loop.Load:
		return l.append(&Inst{Kind: Splat, Type: v.Type, At: l.address(v)})
	case v.Op == loop.Load:
		if first := l.adjacent(b); first != nil {
			return l.append(&Inst{Kind: Load, Type: v.Type, At: l.address(first)})
		}
	}
	like := b.each(func(other *loop.Value) *loop.Value {
		if other == v || l.alike(v, other) {
			return other
		}
		return nil
	})
	if like == b {
		return l.operate(b)
	}
	rest := b.each(func(other *loop.Value) *loop.Value {
		if slices.Contains(like[:], other) {
			return nil
		}
		return other
	})
	return l.blend(like, l.vector(like), l.vector(rest))
}

// blend takes from x the lanes that a bundle has, and the others from y.
func (l *bundling) blend(b bundle, x, y *Inst) *Inst {
	if x.Type == loop.Bool {
		y = l.resize(y, x.Size)
	}
	in := &Inst{Kind: Blend, Type: x.Type, Size: x.Size, Args: []*Inst{x, y}}
	for lane, v := range b {
		if v != nil {
			in.Index |= 1 << lane
		}
	}
	return l.append(in)
}

// adjacent returns the first of a whole vector of loads that b is among, or nil. The iteration does all of them.
func (l *bundling) adjacent(b bundle) *loop.Value {
	v := b.first()
	var whole bundle
	for lane := range l.Lanes {
		if whole[lane] = schedule.Neighbour(l.Safe, v, lane-slices.Index(b[:], v)); whole[lane] == nil {
			return nil
		}
	}
	if !whole.covers(b) || v.Type.Size()*l.Lanes < 4 {
		return nil
	}
	return whole[0]
}

func isSum(v *loop.Value) bool { return v.Op == loop.Add || v.Op == loop.Sub }

// alike reports whether one operation, or a sum beside a difference, can compute two values.
func (l *bundling) alike(x, y *loop.Value) bool {
	computed := func(v *loop.Value) bool {
		return v.Varies && v.Op != loop.Load && v.Op != loop.Phi && l.Affine(v) == nil
	}
	return computed(x) && computed(y) && (x.Op == y.Op || isSum(x) && isSum(y)) &&
		slices.EqualFunc(x.Args, y.Args, func(p, q *loop.Value) bool { return p.Type == q.Type })
}

// operate lowers a bundle of values that are alike.
func (l *bundling) operate(b bundle) *Inst {
	v := *b.first()
	v.Args = slices.Clone(v.Args)
	for i, arg := range v.Args {
		args := b.each(func(member *loop.Value) *loop.Value { return member.Args[i] })
		if arg.Varies || !args.all(func(other *loop.Value) bool { return other == arg }) {
			v.Args[i] = &loop.Value{Op: loop.Input, Type: arg.Type, Varies: true, Origin: arg.Origin}
			l.standIns[v.Args[i]] = args
		}
	}
	fits := func(member *loop.Value) bool { return l.bounds.Of(member.Args[0]).Fits(loop.Int32) }
	if v.Op == loop.Convert && v.Type.IsFloat() && v.Args[0].Type.IsInt() && b.all(fits) {
		return l.convert(v.Type, l.convert(loop.Int32, l.operand(v.Args[0])))
	}
	result := l.operation(&v)
	others := b.each(func(member *loop.Value) *loop.Value {
		if member.Op == v.Op {
			return nil
		}
		return member
	})
	if others == (bundle{}) {
		return result
	}
	v.Op = others.first().Op
	return l.blend(others, l.operation(&v), result)
}
