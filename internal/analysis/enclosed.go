package analysis

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// A loop in a specialization has a lifter and an IR of its own. It inherits the variables of the code around it:
// the shape of each, with its types, functions and objects, is known, and the numbers in it become inputs.

// enclosure ties a lifter to the one around it.
type enclosure struct {
	outer *lifter
	// inherits is the number of the last variable that was made before the loop.
	inherits int
	// sources holds the outer value that each input stands for, and imports is its inverse.
	sources, imports map[*loop.Value]*loop.Value
	// operand is what a range clause evaluates to.
	operand datum
	// behindCheck reports that an inherited place is pinned.
	behindCheck bool
	// encloses reports that loops run in this one, or that it is the specialization itself.
	encloses bool
	// allocates lets the specialization make slices.
	allocates bool
	// enclosed are those loops.
	enclosed []*Lifted
	// shapes are the integers at fixed addresses that a nest reads once, and stores is where it may write.
	shapes []*loop.Value
	stores []extent
}

// An extent is the bytes of a slice. Its base is nil if they are not known.
type extent struct{ base, from, to *loop.Value }

func (l *lifter) outermost() *lifter {
	if l.outer == nil {
		return l
	}
	return l.outer.outermost()
}

// inNest reports whether the loop has another around it or in it.
func (l *lifter) inNest() bool { return l.outer != nil && (l.encloses || l.outer.outer != nil) }

// bypasses reports whether a block that returns is a way around a driver's loop. The user's statement takes it.
func (l *lifter) bypasses(block *ast.BlockStmt) bool {
	drives := func(code ast.Node) bool { return hasLoop(code) || CallsDriver(code, l.survey.Package.Drivers) }
	if l.compiler == nil || l.outer != nil || len(l.enclosed) > 0 || !drives(l.frame().body) || drives(block) {
		return false
	}
	l.Leaves = true
	return true
}

// wholeLoop runs all iterations of a loop, under checks that none of them can fail.
func (l *lifter) wholeLoop(s ast.Stmt) {
	if l.b.Mask != nil {
		l.refuse(remark.Statement, s, "%s is in a branch")
	}
	if !l.encloses { // Its cells are not safe from this loop, so it is lifted again.
		panic(restart{})
	}
	var operand datum
	switch s := s.(type) {
	case *ast.ForStmt:
		l.statement(s.Init)
	case *ast.RangeStmt:
		operand = l.value(s.X)
	}
	sites := l.home().Sites
	inner := l.liftEnclosed(sites[slices.IndexFunc(sites, func(site *Site) bool { return site.Stmt == s })], operand)
	if inner.Leaves {
		l.refuse(remark.EarlyExit, s, "%s can be left early")
	}
	nested, refusal := l.compiler.Whole(inner.Lifted, inner.enclosed)
	if refusal != nil {
		refusal.Throw()
	}
	l.enclosed = append(l.enclosed, inner.Lifted)

	n := &nesting{lifter: l, inner: nested, values: maps.Clone(inner.sources), behindCheck: inner.behindCheck}
	results := n.run(s)
	if len(inner.stores) > 0 {
		l.effects++
	}
	if l.outer != nil {
		l.adoptAccesses(inner, n)
	}
	for i, c := range inner.IR.Results() {
		field := inner.carried[slices.IndexFunc(inner.carried, func(field carriedField) bool { return field.Carried == c })]
		if v := field.slot.variable; !inner.headerVariables[v] {
			l.assign(location{typ: types.Universe.Lookup(c.Phi.Type.String()).Type(), variable: v, path: field.path}, scalar{results[i]}, s)
		}
	}
}

// restart abandons the run of a loop that turns out to have another in it.
type restart struct{}

func (l *lifter) liftEnclosed(site *Site, operand datum) *lifter {
	written, exposed, encloses := map[fingerprint]bool{}, map[fingerprint]bool{}, len(site.Inner) > 0
	var own ast.Node = site.Body
	if _, ok := site.Stmt.(*ast.RangeStmt); ok {
		own = site.Stmt
	}
	for {
		inner, base := l.survey.newLifter(site, maps.Clone(written)), *l.activation()
		base.locals = maps.Clone(base.locals)
		maps.DeleteFunc(base.locals, func(declared, _ *types.Var) bool { return contains(own, declared.Pos()) })
		inner.work, inner.info, inner.base, inner.exposed = l.work, l.info, &base, exposed
		inner.enclosure = enclosure{
			outer: l, inherits: len(l.made), encloses: encloses, operand: operand,
			sources: map[*loop.Value]*loop.Value{}, imports: map[*loop.Value]*loop.Value{},
		}
		known := len(written)
		if !inner.completes() {
			encloses = true
		} else if maps.Copy(written, inner.storedCells); len(written) == known && inner.finish() {
			inner.separateShapes()
			return inner
		}
	}
}

func (l *lifter) completes() (completed bool) {
	defer func() {
		if thrown := recover(); thrown != nil && thrown != (restart{}) {
			panic(thrown)
		}
	}()
	l.run("")
	return true
}

// inherit returns a variable from outside the loop as an iteration finds it.
func (l *lifter) inherit(v *types.Var) datum {
	var d datum
	switch r := l.Range; {
	case r != nil && v == r.Counter:
		d = l.outer.zero(l.substitute(v.Type()), l.Stmt)
	case r != nil && v == r.Operand:
		d = l.operand
	default:
		d = l.outer.current(slot{variable: v})
	}
	return l.inheritPart(v, nil, d)
}

func (l *lifter) inheritPart(v *types.Var, path []int, d datum) datum {
	switch d := d.(type) {
	case scalar:
		if l.assigns(v, path) {
			input := l.b.Input(d.Type, v.Name())
			l.sources[input] = d.Value
			return scalar{l.carry(slot{variable: v}, path, input)}
		}
	case record:
		fields := make(record, len(d))
		for i := range fields {
			fields[i] = l.inheritPart(v, append(slices.Clip(path), i), d[i])
		}
		return fields
	}
	return transform{l.imported, &l.behindCheck, map[*boxed]datum{}}.apply(d)
}

// imported returns the value that stands for one of the code around the loop.
func (l *lifter) imported(v *loop.Value) *loop.Value {
	if v.Op == loop.Const {
		return l.b.Constant(v)
	}
	if l.imports[v] == nil {
		// The number gives cells different fingerprints.
		l.imports[v] = l.b.Input(v.Type, fmt.Sprint(v.Text, " ", v.ID))
		l.sources[l.imports[v]] = v
	}
	return l.imports[v]
}

func (l *lifter) fromOutermost(v *loop.Value) *loop.Value {
	if l.outer == nil {
		return v
	}
	return l.imported(l.outer.fromOutermost(v))
}

// shape reads an integer at a fixed address, which may be a limit or a stride, once for a whole nest.
func (l *lifter) shape(p place, t loop.Type) *loop.Value {
	load := l.hoist(p, t)
	if !slices.Contains(l.shapes, load) {
		l.shapes = append(l.shapes, load)
	}
	return load
}

// adoptAccesses makes the stores of an inner loop those of this one, which must have its shapes too.
func (l *lifter) adoptAccesses(inner *lifter, n *nesting) {
	for _, load := range inner.IR.Live(nil).Of(inner.shapes) {
		if n.value(load).Varies {
			remark.Throw(remark.OuterLoop, load.Pos, "each iteration of an outer loop reads another %s", load.Text)
		}
	}
	for _, e := range inner.stores {
		if e.base != nil {
			e = extent{n.value(e.base), n.value(e.from), n.value(e.to)}
		}
		l.stores = append(l.stores, e)
	}
}

// separateShapes notes the loop's own stores. In the outermost loop of a nest, it checks that none can reach a shape.
func (l *lifter) separateShapes() {
	for _, v := range l.IR.Body {
		if v.Op == loop.Store && v.Span != nil {
			l.stores = append(l.stores, extent{v.Base(), v.Span.From, v.Span.To})
		} else if v.Op == loop.Store {
			l.stores = append(l.stores, extent{})
		}
	}
	if len(l.storedCells) > 0 {
		l.stores = append(l.stores, extent{})
	}
	for i, e := range l.stores {
		if e.base != nil && (e.base.Varies || e.from.Varies || e.to.Varies) {
			l.stores[i] = extent{}
		}
	}
	if l.outer.outer != nil {
		return
	}
	for _, load := range l.IR.Live(nil).Of(l.shapes) {
		for _, e := range l.stores {
			if e.base == nil {
				remark.Throw(remark.Dependence, load.Pos, "a store of the nest may change %s", load.Text)
			}
			b := l.b
			b.Origin = loop.Origin{Pos: load.Pos, Text: "no store reaches " + load.Text}
			at := b.Do(loop.Add, b.Do(loop.Distance, load.Base(), e.base), load.Offset())
			b.Check(loop.Alias, b.Do(loop.Or, b.Do(loop.Le, e.to, at), b.Do(loop.Le, b.Plus(at, int64(load.Type.Size())), e.from)))
		}
	}
}
