package analysis

import (
	"go/ast"
	"go/types"
	"maps"
	"reflect"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// innerLevel runs one iteration of an inner loop in place.
func (l *lifter) innerLevel(s ast.Stmt) {
	l.admitCalleeLoop(s)
	for n := range ast.Preorder(s) {
		jump, _ := n.(*ast.BranchStmt)
		if _, returns := n.(*ast.ReturnStmt); jump != nil && jump.Label != nil || returns && l.frame() != nil {
			l.refuse(remark.OuterLoop, n, "%s leaves an inner loop early")
		}
	}
	switch s := s.(type) {
	case *ast.ForStmt:
		if s.Cond == nil {
			l.refuse(remark.NotCounted, s, "%s has no condition")
		}
		l.statement(s.Init)
		for again, first := true, true; again; first = false {
			l.runLevel(s, s.Body, s.Post, func(level *loop.Level) {
				level.Condition = l.scalar(s.Cond)
				l.requireSameChecks(level, s.Cond)
				again = first && l.shorten(level)
				l.levelBody(s.Body)
				l.statement(s.Post)
			})
		}
	case *ast.RangeStmt:
		l.rangeLevel(s)
	}
}

// requireSameChecks refuses a condition whose checks change as its loop runs. They would be proven
// only for the iterations, and the condition is evaluated once more.
func (l *lifter) requireSameChecks(level *loop.Level, cond ast.Expr) {
	checked := loop.Set{}
	for _, v := range l.IR.Body[level.From:] {
		if v.Op == loop.Check {
			checked.Need(v)
		}
	}
	if slices.ContainsFunc(level.Carried, func(c *loop.Carried) bool { return checked[c.Phi] }) {
		l.refuse(remark.NotCounted, cond, "the condition %s may panic at the end of its loop")
	}
}

func (l *lifter) levelBody(body *ast.BlockStmt) {
	if l.leaves(body) {
		l.refuse(remark.Statement, body.List[len(body.List)-1], "%s leaves the loop on every path")
	}
	l.block(body.List)
	l.running = l.b.Bool(true)
}

func (l *lifter) rangeLevel(s *ast.RangeStmt) {
	key, value := l.rangeVariable(s.Key), l.rangeVariable(s.Value)
	var operand view
	var element types.Type
	var limit *loop.Value
	switch t := l.typeOf(s.X); {
	case l.machineType(t).IsInt():
		limit = l.scalar(s.X)
	case isString(t), isArray(t) && value != nil: // it would be decoded, or copied
		l.refuse(remark.NotCounted, s.X, "an inner loop ranges over %s, which decodes a string or copies an array")
	default:
		operand, element = l.elements(l.locate(s.X), s.X)
		limit = l.at(s.X).Convert(l.intType(), operand.len)
	}
	start := l.b.Zero(limit.Type)
	for again, first := true, true; again; first = false {
		var counter *loop.Carried
		l.runLevel(s, s.Body, &ast.AssignStmt{Lhs: []ast.Expr{s.Key, s.Value}}, func(level *loop.Level) {
			counter = l.at(s).Phi(start, level.Text)
			level.Carried, level.Condition = append(level.Carried, counter), l.b.Do(loop.Lt, counter.Phi, limit)
			again = first && l.shorten(level)
			var d datum
			if value != nil {
				d = l.load(l.advance(operand.start, l.b.Convert(loop.Int64, counter.Phi), operand.len, element, s.X), element, value)
			}
			if key != nil {
				l.assign(l.destination(key), scalar{counter.Phi}, key)
			}
			if value != nil {
				l.assign(l.destination(value), d, value)
			}
			l.levelBody(s.Body)
			counter.Continue(l.at(s).Plus(counter.Phi, 1))
		})
		start = l.b.Result(counter)
	}
}

// shorten ends a level at the least limit that it has in the next few iterations of the root, if it is to be split.
func (l *lifter) shorten(level *loop.Level) bool {
	cond := level.Condition
	if l.Nest.split == 0 || !slices.Contains(l.Nest.Root.Inner, level) || cond.Op != loop.Lt && cond.Op != loop.Le || !cond.Args[1].Varies {
		return false
	}
	limit, last := l.after(0, cond.Args[1]), l.after(l.Nest.split-1, cond.Args[1])
	if limit == nil {
		return false
	}
	if growth, known := loop.Difference(last, limit); known && growth < 0 {
		limit = last
	}
	l.b.Check(loop.Bounds, l.b.Do(loop.Le, limit, cond.Args[1]))
	level.Condition, level.Prefix = l.b.Do(cond.Op, cond.Args[0], limit), true
	return true
}

// after returns what a sum would be if the variables of the root had gained n, or nil.
func (l *lifter) after(n int64, v *loop.Value) *loop.Value {
	if i := slices.IndexFunc(l.carried, func(c carriedField) bool { return c.Phi == v }); i >= 0 {
		return l.b.Plus(l.carried[i].Init, n)
	}
	switch {
	case !v.Varies:
		return v
	case v.Op == loop.Add || v.Op == loop.Sub || v.Op == loop.Mul:
		if x, y := l.after(n, v.Args[0]), l.after(n, v.Args[1]); x != nil && y != nil {
			return l.b.Do(v.Op, x, y)
		}
	}
	return nil
}

// runLevel gives a phi to each number that the loop may assign, runs an iteration, and leaves the results in the variables.
func (l *lifter) runLevel(s ast.Stmt, body *ast.BlockStmt, header ast.Stmt, iteration func(*loop.Level)) {
	outer := l.Nest.level
	level := &loop.Level{From: len(l.IR.Body), Mask: l.b.Mask, Expanded: l.frame() != nil, Origin: loop.Origin{Pos: l.userNode(s).Pos(), Text: counterName(s)}}
	outer.Inner, l.Nest.level = append(outer.Inner, level), level
	var carried []carriedField
	for _, target := range l.levelTargets(body, header) {
		for _, path := range scalarPaths(part(l.current(target.slot), target.path), target.path) {
			if slices.ContainsFunc(carried, func(c carriedField) bool { return c.slot == target.slot && slices.Equal(c.path, path) }) {
				continue
			}
			c := l.at(s).Phi(part(l.current(target.slot), path).(scalar).Value, target.slot.variable.Name())
			carried, level.Carried = append(carried, carriedField{c, target.slot, path}), append(level.Carried, c)
			l.values[target.slot] = replace(l.current(target.slot), path, scalar{c.Phi})
		}
	}
	before := state{values: maps.Clone(l.values)}
	clear(l.available)
	if l.follows() && l.frame() == nil && l.Func.flow().storing[s] { // gc forwards no store into such a loop
		l.stored = nil
	}
	iteration(level)
	clear(l.available)
	level.To, l.Nest.level = len(l.IR.Body), outer

	for _, c := range carried {
		c.Continue(l.asScalar(part(l.current(c.slot), c.path), s))
		l.values[c.slot] = replace(l.current(c.slot), c.path, scalar{c.Phi})
	}
	for _, key := range slices.SortedFunc(maps.Keys(l.values), l.compareSlots) {
		if _, known := before.values[key]; !known && key.cell == nil && l.perIteration(key.variable) {
			continue // declared in the loop
		}
		if !reflect.DeepEqual(l.values[key], l.valueIn(before, key)) {
			l.refuse(remark.HeaderChanges, s, "%s changes a variable that is not a number")
		}
	}
	l.values = before.values
	for _, c := range carried {
		l.values[c.slot] = replace(l.current(c.slot), c.path, scalar{l.at(s).Result(c.Carried)})
	}
}

// levelTargets returns the parts of variables from outside an inner loop that it assigns, or could through a pointer.
func (l *lifter) levelTargets(body *ast.BlockStmt, header ast.Stmt) (targets []carriedField) {
	note := func(n ast.Node) {
		for _, e := range append(slices.Clip(destinations(n)), addressOperand(l.info, n)) {
			v, path := rootVariable(l.info, e)
			if v == nil {
				continue
			}
			v = l.local(v)
			_, declared := l.values[slot{variable: v}]
			if declared || !l.perIteration(v) && l.assigns(v, path) && !l.inMemory(v, e) {
				targets = append(targets, carriedField{slot: slot{variable: v}, path: path})
			}
		}
	}
	note(header)
	for n := range ast.Preorder(body) {
		note(n)
	}
	return targets
}

// scalarPaths returns the paths of the numbers and booleans in d, which is itself at path.
func scalarPaths(d datum, path []int) (paths [][]int) {
	switch d := d.(type) {
	case scalar:
		return [][]int{path}
	case record:
		for i, field := range d {
			paths = append(paths, scalarPaths(field, append(slices.Clip(path), i))...)
		}
	}
	return paths
}
