package nest

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// copier rewrites the lifted values in terms of the new counters. Only accesses keep their masks, and loads only if they need them.
type copier struct {
	copies   map[*loop.Value]*loop.Value
	stores   []*loop.Value
	accesses []*Access
	// unfinished are the new phis that lack their next values, each with the one that it copies.
	unfinished [][2]*loop.Carried
}

func newCopier() copier { return copier{copies: map[*loop.Value]*loop.Value{}} }

// copyEffects returns the counter of the root after a round.
func (n *builder) copyEffects() (stop Poly) {
	for _, v := range n.body {
		if v.Op == loop.Store {
			store := n.copy(v) // which may add stores of its own
			n.stores = append(n.stores, store)
		}
	}
	root, stop := n.Root, n.Root.Hi
	last := n.leftToTheUser()
	if len(last) > 0 { // the user's loop does the last iteration, which assigns these and cannot panic
		stop = stop.Shift(-1)
		n.Require(stop.Minus(root.Lo).Shift(-1))
	}
	n.Stop, n.End = n.Exact(stop), n.Exact(root.Hi)
	for _, c := range root.Source.Carried {
		if f := n.formula(c.Phi); f != nil {
			n.Results = append(n.Results, Result{c.Init, n.b.Convert(c.Init.Type, n.Value(n.adopt(f).At(root, stop)))})
		} else if !slices.Contains(last, c) {
			n.Results = append(n.Results, Result{c.Init, n.resultOf(c.Phi)})
		}
	}
	for i := 0; i < len(n.unfinished); i++ {
		c, source := n.unfinished[i][0], n.unfinished[i][1]
		c.Continue(n.copy(source.Next))
	}
	return stop
}

// leftToTheUser returns the root's variables that a round need not compute, because the next iteration overwrites them.
func (n *builder) leftToTheUser() (last []*loop.Carried) {
	used := loop.Set{}
	for _, v := range n.body {
		if v.Type == loop.Void {
			used.Need(v)
		}
	}
	for _, l := range n.levels {
		used.Need(l.Source.Condition)
	}
	for all := n.Root.Source.Carried; len(all) > 0; {
		parts := all[:1]
		if n.lifted.Inputs[all[0].Init].Part == analysis.RealPart { // a complex number is assigned whole
			parts = all[:2]
		}
		all = all[len(parts):]
		if !slices.ContainsFunc(parts, func(c *loop.Carried) bool { return n.formula(c.Phi) != nil || used[c.Phi] }) && n.overwrites(parts) {
			last = append(last, parts...)
		}
	}
	return last
}

// overwrites reports whether the last iteration of the root leaves no trace of some variables' old values in any variable.
// It requires of each loop that could pass one on that it is not empty then.
func (n *builder) overwrites(variables []*loop.Carried) bool {
	holdsOne := func(s loop.Set) bool {
		return slices.ContainsFunc(variables, func(c *loop.Carried) bool { return s[c.Phi] })
	}
	var entered []*Level
	reached := loop.Set{}
	var visit func(v *loop.Value)
	visit = func(v *loop.Value) {
		if reached[v] {
			return
		}
		if reached[v] = true; v.Op == loop.Result {
			c, start := n.carried(v.Args[0]), loop.Set{}
			if start.Need(c.Init); holdsOne(start) {
				entered = append(entered, n.owner[c.Phi])
				visit(c.Next)
				return
			}
		}
		for operand := range v.Operands() {
			visit(operand)
		}
	}
	for _, c := range n.Root.Source.Carried {
		visit(c.Next)
	}
	if holdsOne(reached) {
		return false
	}
	for _, l := range entered {
		fewest := n.upperInside(l.Trips().Scale(-1), n.Root).Scale(-1)
		n.Require(fewest.At(n.Root, n.Root.Hi.Shift(-1)).Shift(-1))
	}
	return true
}

func (n *builder) copy(v *loop.Value) *loop.Value {
	if !v.Varies {
		return v
	}
	if n.copies[v] == nil {
		n.copies[v] = n.rebuild(v)
	}
	return n.copies[v]
}

// affine returns p as a value of type t.
func (n *builder) affine(p Poly, t loop.Type) *loop.Value {
	v := n.Value(p)
	if v.Varies {
		n.Forms[v] = p
	}
	return n.b.Convert(t, v)
}

func (n *builder) rebuild(v *loop.Value) *loop.Value {
	b := n.b
	if f := n.formula(v); f != nil && (len(f.assumes) == 0 || v.Op == loop.Phi || v.Op == loop.Result) {
		return n.affine(n.adopt(f), v.Type)
	}
	switch {
	case v.Op == loop.Phi:
		return n.phi(v)
	case v.Op == loop.Result:
		return n.expand(n.resultOf(v.Args[0]), n.owner[v.Args[0]])
	case v.Header:
		remark.Throw(remark.Indirect, v.Pos, "%s is not a row of a slice of slices that stays the same", v.Text)
	case v.IsAccess():
		return n.access(v)
	case (v.Op == loop.Div || v.Op == loop.Rem) && v.Type.IsInt() && v.Args[1].Varies:
		remark.Throw(remark.DataCheck, v.Pos, "each iteration must check %s", v.Text)
	}
	args := n.narrowed(v)
	for _, arg := range v.Args[len(args):] {
		args = append(args, n.copy(arg))
	}
	if b.Origin = v.Origin; v.Op == loop.Convert {
		return b.Convert(v.Type, args[0])
	}
	return b.Do(v.Op, args...)
}

// narrowed returns the operands of v in 32 bits, if it compares counters or converts one to a float. That gives more lanes.
func (n *builder) narrowed(v *loop.Value) (args []*loop.Value) {
	if v.Op == loop.Below || !v.Op.IsComparison() && (v.Op != loop.Convert || !v.Type.IsFloat()) {
		return nil
	}
	for _, arg := range v.Args {
		f := n.formula(arg)
		if arg.Type != loop.Int64 || f == nil || len(f.assumes) > 0 || slices.ContainsFunc(f.Poly, func(t Term) bool { return magnitude(t.Coefficient) > 16 }) {
			return nil
		}
	}
	for _, arg := range v.Args {
		p := n.formula(arg).Poly
		args = append(args, n.affine(n.adopt(&formula{p, fits(p, loop.Int32)}), loop.Int32))
	}
	return args
}

func (n *builder) phi(v *loop.Value) *loop.Value {
	l, source := n.owner[v], n.carried(v)
	if source.Next == v {
		return n.copy(source.Init)
	}
	c := n.b.Phi(n.copy(source.Init), v.Text)
	n.places[c.Phi], l.Carried = n.places[l.Counter], append(l.Carried, c)
	n.unfinished = append(n.unfinished, [2]*loop.Carried{c, source})
	return c.Phi
}

func (n *builder) resultOf(phi *loop.Value) *loop.Value {
	if n.formula(phi) != nil { // and yet its result has none
		remark.Throw(remark.Limit, phi.Pos, "what the loop leaves in %s has too many terms, or too large a factor", phi.Text)
	}
	l, v := n.owner[phi], n.copy(phi)
	i := slices.IndexFunc(l.Carried, func(c *loop.Carried) bool { return c.Phi == v })
	if i < 0 { // the loop leaves it as it was
		return v
	}
	result := n.b.Result(l.Carried[i])
	n.places[result] = place{l.Parent, 2 * l.Source.To}
	return result
}

// expand passes the result of a loop in the root through an array with an element for each iteration of the round.
func (n *builder) expand(result *loop.Value, l *Level) *loop.Value {
	if !n.Expand || l.Parent != n.Root || result.Op != loop.Result || !result.Type.IsNumber() {
		return result
	}
	size := int64(result.Type.Size())
	operand := &Operand{Base: n.Scratch, private: true}
	offset := n.Root.Poly().Minus(n.Root.Lo).Scale(size).Shift(n.Expanded)
	n.operands, n.Expanded = append(n.operands, operand), n.Expanded+size*expandedRound
	n.b.Origin = result.Args[0].Origin
	store := n.b.Store(result.Type, n.Scratch, n.Value(offset), result)
	load := n.b.Load(result.Type, n.Scratch, store.Offset())
	n.stores = append(n.stores, store)
	for _, v := range []*loop.Value{store, load} {
		n.addAccess(&Access{Value: v, Level: n.Root, Operand: operand, Offset: offset}, 2*l.Source.To)
	}
	return load
}
