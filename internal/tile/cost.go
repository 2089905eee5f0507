package tile

import (
	"cmp"
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
)

// Costs are in cycles, on a core that loads two vectors a cycle and starts three operations.
const (
	callCost      = 60 // of a kernel, with its tests
	boundCost     = 6  // more for each access, if the kernel is that of one loop
	entryCost     = 6  // of a loop in a kernel
	operationCost = 1.0 / 3
	dividerCost   = 5
	alignedCost   = 0.5 // a broadcast, or a load from a pack
	streamCost    = 1
	storeCost     = 1.5
	columnCost    = 0.5 // more, if the next iteration is in another row
	laneCost      = 2   // for each lane that is moved by itself
	turnCost      = 1.5 // for a vector that is transposed in registers
	transposeCost = 3.5
	// maxTileSize limits the operations in all copies of a body.
	maxTileSize = 600
)

// Shape is the size of a register tile.
type Shape struct {
	Rows, Vectors int
	// Lanes are those of one vector.
	Lanes  int
	cycles float64
}

// Panel returns the lanes of all vectors together.
func (s Shape) Panel() int { return s.Vectors * s.Lanes }

func trips(n *nest.Nest, l *nest.Level) float64 {
	if l == nil {
		return 1
	}
	return float64(n.Typical(l))
}

// Shapes returns those that are likely to fit the registers of m, the fastest first.
func (t *Tile) Shapes(m Machine) (shapes []Shape) {
	lanes := m.VectorBytes / max(t.Width, 1)
	for _, rows := range []int{1, 2, 3, 4, 6, 8} {
		for _, vectors := range []int{1, 2, 4, 8, 3} {
			s := Shape{Rows: rows, Vectors: vectors, Lanes: lanes}
			switch {
			case rows > 1 && (!t.Jams || len(t.Loops) == 0 || float64(rows) > trips(t.Nest, t.Rows)):
			case vectors > 1 && float64(s.Panel()) > trips(t.Nest, t.Lanes) && trips(t.Nest, t.Lanes) < nest.TypicalTrips:
			case vectors > t.mostVectors():
			case rows*vectors > 1 && (t.registers(s) > m.Registers || rows*vectors*len(t.Values) > maxTileSize):
			default:
				s.cycles = callCost + m.Pace*t.estimate(s)
				shapes = append(shapes, s)
			}
		}
	}
	slices.SortStableFunc(shapes, func(a, b Shape) int { return cmp.Compare(a.cycles, b.cycles) })
	return shapes
}

// ShapesUpTo returns those of Shapes whose panel has at most so many lanes.
func (t *Tile) ShapesUpTo(m Machine, panel int) []Shape {
	return slices.DeleteFunc(t.Shapes(m), func(s Shape) bool { return s.Panel() > panel })
}

func (t *Tile) mostVectors() int {
	switch {
	case slices.ContainsFunc(t.Packs, func(p *Pack) bool { return p.Loop != t.Blocked }):
		return 2 // the pack must hold its whole loop
	case len(t.Packs)+len(t.Turns) > 0 && !t.Jams:
		return max(2/(len(t.Packs)+len(t.Turns)), 1) // which leaves room for long runs of each row
	case len(t.Loops) == 0 || len(t.Packs) > 0:
		return 4
	}
	return 8
}

func (t *Tile) copies(v *loop.Value, s Shape) int {
	n, f := 1, t.Facts[v]
	if f != nil && f.InRows {
		n *= s.Rows
	}
	if f != nil && f.InLanes {
		n *= s.Vectors
	}
	return n
}

// registers estimates how many the busiest loop needs.
func (t *Tile) registers(s Shape) (most int) {
	for _, k := range t.Loops {
		need, held := 1, loop.Set{}
		turned := len(t.Turns) * s.Panel()
		for _, v := range t.Values {
			f := t.Facts[v]
			if f.Loop != k {
				continue
			}
			if v.Op == loop.Phi {
				held[v] = true
				continue
			}
			for _, arg := range v.Args {
				g := t.Facts[arg]
				switch {
				case g == nil || g.Loop != k, f.InRows && !g.InRows && s.Rows > 1:
					held[arg] = true
				case arg.Op != loop.Phi && arg.Op != loop.Load && g.InLanes:
					need = 2 // for an intermediate result
				}
			}
		}
		for v := range held {
			need += t.copies(v, s)
		}
		most = max(most, need+turned)
	}
	return most
}

// usage is what some operations ask of each unit.
type usage struct{ memory, arithmetic, divider float64 }

func (u usage) cycles() float64 {
	return max(u.memory, u.arithmetic, u.divider) + min(u.memory, u.arithmetic)/8
}

func (u *usage) compute(v *loop.Value, copies float64) {
	switch v.Op {
	case loop.Phi, loop.Result, loop.Rounded:
	case loop.Div, loop.Rem, loop.Sqrt:
		u.divider += copies * dividerCost
	case loop.FMA:
		u.arithmetic += copies / 2
	default:
		u.arithmetic += copies * operationCost
	}
}

// latency returns the cycles from phi to v, or a negative number if v does not depend on it.
func latency(v, phi *loop.Value, known map[*loop.Value]float64) float64 {
	cycles, ok := known[v]
	switch {
	case v == phi:
		return 0
	case ok:
		return cycles
	}
	cycles = math.Inf(-1)
	for _, arg := range v.Args {
		if v.Op != loop.Phi && arg.Varies {
			cycles = max(cycles, latency(arg, phi, known))
		}
	}
	switch {
	case v.Op == loop.Div || v.Op == loop.Sqrt:
		cycles += 14
	case v.Type.IsFloat():
		cycles += 4
	default:
		cycles++
	}
	known[v] = cycles
	return cycles
}

// Recurrence returns the cycles for which an iteration must wait for the one before.
func Recurrence(carried []*loop.Carried) (cycles float64) {
	for _, c := range carried {
		cycles = max(cycles, latency(c.Next, c.Phi, map[*loop.Value]float64{}))
	}
	return cycles
}

func (t *Tile) estimate(s Shape) float64 {
	panels := max(trips(t.Nest, t.Lanes)/float64(s.Panel()), math.Ceil(trips(t.Nest, t.Lanes)/float64(s.Lanes))/float64(s.Vectors))
	perPanel := trips(t.Nest, t.Rows) / float64(s.Rows) * (1 + t.loopCost(nil, s))
	for _, p := range t.Packs {
		each := float64(streamCost + storeCost)
		if p.Transposes(t.Lanes) {
			each = transposeCost
		} else if !p.Access.Adjacent(t.Lanes) {
			each = laneCost * float64(s.Lanes)
		}
		perPanel += each * float64(s.Vectors) * trips(t.Nest, p.Loop.Level)
	}
	// What is left over at the edges runs in narrower tiles, and more so if the panel is not a power of two.
	edges := 1 + float64(s.Vectors+s.Rows)/400
	if s.Vectors == 3 {
		edges += 0.03
	}
	return panels * perPanel * edges
}

// loopCost returns the cycles of one iteration of k, or of the body outside any loop.
func (t *Tile) loopCost(k *Loop, s Shape) (cycles float64) {
	var u usage
	for _, v := range t.Values {
		f, copies := t.Facts[v], float64(t.copies(v, s))
		switch a := f.Access; {
		case f.Loop != k:
		case a == nil:
			u.compute(v, copies)
		case slices.Contains(t.Turns, f.Pack):
			u.memory, u.arithmetic = u.memory+copies*streamCost, u.arithmetic+copies*turnCost
		case f.Pack != nil || !a.Uses(t.Lanes):
			if u.memory += copies * alignedCost; v.Mask != nil {
				u.arithmetic += copies * operationCost
			}
		case !a.Adjacent(t.Lanes):
			cycles += copies * laneCost * float64(s.Lanes+5)
		default:
			if u.memory += copies * streamCost; v.Op == loop.Store {
				u.memory += copies * (storeCost - streamCost)
			}
			if k != nil {
				if step, constant := a.Offset.Step(k.Level).Int(); a.Row.Uses(k.Level) || !constant || max(step, -step) > 64 {
					u.memory += copies * columnCost
				}
			}
		}
	}
	for _, inner := range t.Loops {
		if inner.Around == k {
			cycles += entryCost + trips(t.Nest, inner.Level)*max(1+t.loopCost(inner, s), Recurrence(slices.Concat(inner.Carried, inner.Cells)), 1)
		}
	}
	return cycles + u.cycles()
}

// scalarCost returns the cycles of some values of an iteration of l, in Go.
func (p *planner) scalarCost(l *nest.Level, values []*loop.Value) float64 {
	var u usage
	chain := Recurrence(slices.DeleteFunc(slices.Clone(l.Carried), func(c *loop.Carried) bool { return !slices.Contains(values, c.Next) }))
	for _, v := range values {
		a := p.Accesses[v]
		if a == nil {
			u.compute(v, 1)
			continue
		}
		if u.memory += alignedCost; a.Stores() && !a.Uses(l) {
			chain = max(chain, 4)
		}
	}
	if p.SkipCost {
		chain += 1000 * float64(len(values))
	}
	return max(u.cycles()+0.5, chain)
}

// apart returns the cycles of l if each innermost loop is optimized on its own.
func (p *planner) apart(l *nest.Level) float64 {
	var own []*loop.Value
	var inner float64
	slice := p.slice(p.Root, p.Effects()...)
	for _, step := range l.Steps {
		if step.Level != nil {
			inner += p.apart(step.Level)
		} else if slice[step.Value] {
			own = append(own, step.Value)
		}
	}
	width := p.Alone(l.Source)
	if width == 0 || p.Machine == nil || trips(p.Nest, l) < 12 {
		const checks = 1.25
		return trips(p.Nest, l) * (inner + checks*p.scalarCost(l, own))
	}
	var u usage
	entry := float64(callCost)
	for _, v := range own {
		if p.Accesses[v] != nil {
			entry += boundCost
		}
		switch a := p.Accesses[v]; {
		case a == nil:
			u.compute(v, 1)
		case a.Stores() && a.Uses(l):
			u.memory += storeCost
		case a.Uses(l):
			u.memory += streamCost
		}
	}
	return entry + trips(p.Nest, l)*u.cycles()*p.Machine.Pace*float64(width)/float64(p.Machine.VectorBytes)
}
