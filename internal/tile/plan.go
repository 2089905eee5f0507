package tile

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Limits on the search.
const (
	maxEffects    = 32
	maxCandidates = 400
)

// Machine is what a schedule needs to know of an instruction set.
type Machine struct {
	VectorBytes, Registers int
	// LeastMasked is the size of the narrowest element that has masked accesses.
	LeastMasked int
	// Pace is how many times as long as the cost model says an operation on a vector takes.
	Pace float64
}

// Plan is the schedule of a nest: pieces that each run all iterations of the root, one after the other.
type Plan struct {
	*nest.Nest
	Pieces []Piece
	// Cost estimates the cycles, for loops of a typical length.
	Cost float64
	// ScratchBytes is the scratch memory of a round, once the plan is finished.
	ScratchBytes *loop.Value
	// MostSorted, if not nil, limits the rows of a table that are worth sorting to see that they are apart.
	MostSorted *loop.Value
}

// A Piece is a *Tile or a *Sequence.
type Piece interface {
	cost() float64
	// need adds the values that Go code computes for the piece.
	need(loop.Set)
	String() string
}

// Sequence is a loop in Go that does some of the effects of a level, in order.
type Sequence struct {
	Level *nest.Level
	// Values holds those of the level's steps that it does.
	Values loop.Set
	Inner  map[*nest.Level][]Piece
	cycles float64
}

func (s *Sequence) cost() float64     { return s.cycles }
func (s *Sequence) need(set loop.Set) { maps.Copy(set, s.Values) }

// Goal says what a schedule is for.
type Goal struct {
	// Machine is the best one that the code may run on, or nil for scalar code.
	Machine *Machine
	// Alone returns the size of a lane in the kernel that an innermost loop has on its own, or 0.
	Alone func(*loop.Level) int
	// Parallel asks that the iterations of the root may run at the same time.
	Parallel bool
	// Reassociates allows a product to fuse with the sum that it is added to.
	Reassociates bool
	// SkipCost prefers any tile to scalar code.
	SkipCost bool
}

type planner struct {
	*nest.Nest
	Goal
	best       map[string]Piece
	candidates int
	// obstacle is the first reason why a tile was not legal.
	obstacle *remark.Refusal
}

// Schedule finds the best plan. Unless it is to be parallel, it refuses one that the loops inside the root can match on their own.
func Schedule(n *nest.Nest, goal Goal) (_ *Plan, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	p, effects := &planner{Nest: n, Goal: goal, best: map[string]Piece{}}, n.Effects()
	switch {
	case len(effects) == 0:
		remark.Throw(remark.NoWork, 0, "the nest stores nothing and accumulates nothing")
	case goal.Parallel:
		p.requireIndependent()
	}
	plan := &Plan{Nest: n, Pieces: p.distribute(n.Root, effects)}
	plan.Cost = total(plan.Pieces)
	const margin = 1.1
	rival := p.sequence(n.Root, effects).cost()
	if !goal.SkipCost {
		if !slices.ContainsFunc(n.Root.Inner, func(l *nest.Level) bool { return l.Inner != nil }) {
			rival = math.Inf(1) // there is no nest inside
		}
		rival = min(rival, p.apart(n.Root)) / margin
	}
	if !goal.Parallel && (len(plan.Tiles()) == 0 || plan.Cost >= rival) {
		if p.obstacle != nil {
			return nil, p.obstacle
		}
		return nil, remark.Refuse(remark.OuterLoop, 0, "its inner loops are as fast on their own")
	}
	return plan, nil
}

func (p *planner) requireIndependent() {
	for _, c := range p.Root.Carried {
		remark.Throw(remark.Recurrence, c.Next.Pos, "each iteration needs the value that the one before left in %s", c.Phi.Text)
	}
	for _, d := range p.Dependences {
		if !d.SameIn(p.Root) {
			carries(d, p.Root).Throw()
		}
	}
}

func carries(d nest.Dependence, l *nest.Level) *remark.Refusal {
	return remark.Refuse(remark.Dependence, d.To.Value.Pos, "%s may be the element that %s is for another value of %s", d.To.Value.Text, d.From.Value.Text, l.Source.Text)
}

func total(pieces []Piece) (cycles float64) {
	for _, piece := range pieces {
		cycles += piece.cost()
	}
	return cycles
}

// Tiles returns those at any depth, in order.
func (p *Plan) Tiles() (tiles []*Tile) {
	var visit func(pieces []Piece)
	visit = func(pieces []Piece) {
		for _, piece := range pieces {
			switch piece := piece.(type) {
			case *Tile:
				tiles = append(tiles, piece)
			case *Sequence:
				for _, inner := range piece.Level.Inner {
					visit(piece.Inner[inner])
				}
			}
		}
	}
	visit(p.Pieces)
	return tiles
}

// slice returns the effects and the values in l that they are computed from, addresses aside.
func (p *planner) slice(l *nest.Level, effects ...*loop.Value) loop.Set {
	set := loop.Set{}
	var visit func(v *loop.Value)
	visit = func(v *loop.Value) {
		if _, affine := p.Forms[v]; affine || set[v] || !p.Home(v).Within(l) && !slices.Contains(effects, v) {
			return
		}
		set[v] = true
		for operand := range v.Operands() {
			if !v.IsAccess() || operand != v.Base() && operand != v.Offset() || v.Op == loop.Store && operand == v.Args[2] {
				visit(operand)
			}
		}
	}
	for _, v := range effects {
		visit(v)
	}
	return set
}

// distribute splits a loop among groups of its effects.
func (p *planner) distribute(l *nest.Level, effects []*loop.Value) (pieces []Piece) {
	if len(effects) > maxEffects {
		remark.Throw(remark.Limit, 0, "the nest has more than %d stores and sums", maxEffects)
	}
	var group []*loop.Value
	for _, next := range p.components(l, effects) {
		joined := slices.Concat(group, next)
		if group != nil && p.choose(l, joined).cost() > p.choose(l, group).cost()+p.choose(l, next).cost() {
			pieces, joined = append(pieces, p.choose(l, group)), next
		}
		group = joined
	}
	return append(pieces, p.choose(l, group))
}

// components returns the groups of effects that must share a loop, in an order that keeps every dependence.
func (p *planner) components(l *nest.Level, effects []*loop.Value) (groups [][]*loop.Value) {
	// after[i] has a bit for each effect that must not come before effect i.
	after, needs := make([]uint64, len(effects)), make([]loop.Set, len(effects))
	for i, v := range effects {
		after[i], needs[i] = 1<<i, p.slice(l, v)
	}
	for i := range effects {
		for j := range effects {
			tied := slices.ContainsFunc(p.Dependences, func(d nest.Dependence) bool {
				return needs[i][d.From.Value] && needs[j][d.To.Value] && d.Inside(l)
			})
			for v := range needs[i] {
				tied = tied || v.Op == loop.Phi && needs[j][v]
			}
			if tied {
				after[i] |= 1 << j
			}
		}
	}
	for via := range effects {
		for i := range effects {
			if after[i]>>via&1 != 0 {
				after[i] |= after[via]
			}
		}
	}
	for left := uint64(1)<<len(effects) - 1; left != 0; {
		for i := range effects {
			var before uint64
			var group []*loop.Value
			for j, v := range effects {
				if (left>>j)&(after[j]>>i)&1 != 0 {
					before, group = before|1<<j, append(group, v)
				}
			}
			if left>>i&1 != 0 && before&^after[i] == 0 {
				groups, left = append(groups, group), left&^before
				break
			}
		}
	}
	return groups
}

// choose returns the best way to run a group of effects in one loop.
func (p *planner) choose(l *nest.Level, effects []*loop.Value) Piece {
	key := fmt.Sprint(l.Counter, effects)
	if p.best[key] != nil {
		return p.best[key]
	}
	var best Piece = p.sequence(l, effects)
	chain := p.chain(l, effects)
	for _, lanes := range slices.Backward(chain) {
		for _, rows := range append(slices.Clip(chain), nil) {
			if p.candidates++; p.candidates > maxCandidates {
				remark.Throw(remark.Limit, 0, "the nest has more than %d schedules to compare", maxCandidates)
			}
			if rows == lanes {
				continue
			}
			if t := p.tile(l, effects, rows, lanes); t != nil && t.cost() < best.cost() {
				best = t
			}
		}
	}
	p.best[key] = best
	return best
}

// chain returns the levels from l inward that are around all the effects, if those are stores.
func (p *planner) chain(l *nest.Level, effects []*loop.Value) (chain []*nest.Level) {
	if p.Machine == nil {
		return nil
	}
	for inner := p.Home(effects[0]); inner.Within(l); inner = inner.Parent {
		if !slices.ContainsFunc(effects, func(v *loop.Value) bool { return v.Op != loop.Store || !p.Home(v).Within(inner) }) {
			chain = slices.Insert(chain, 0, inner)
		}
	}
	return chain
}
