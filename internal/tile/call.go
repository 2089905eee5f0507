package tile

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
)

const (
	// A block's packs stay in the second-level cache if many rows read them, and otherwise in the first.
	sharedPackBytes = 64 << 10
	singlePackBytes = 24 << 10
	mostBlockTrips  = 4096
	mostRows        = 240
	// packSlack is how far past the end of its loop a transposition may write, in iterations.
	packSlack = 16

	// A call cannot be preempted. These limit the operations of one lane of one row, where they can be split and where not.
	blockWork = 1 << 14
	mostWork  = 1 << 19
)

// Call is how Go code splits a tile's iterations among calls of its kernel.
type Call struct {
	// These are variables. A call does the rows, the lanes and the iterations of Blocked from one up to the other.
	RowFrom, RowTo, LaneFrom, LaneTo, BlockFrom, BlockTo *loop.Value
	// Level is a variable that says which instruction set to use. Streams, if not nil, says that memory sets the pace.
	Level, Streams *loop.Value
	// These variables are the limits of the whole of Blocked.
	BlockedFrom, BlockedTo *loop.Value
	// MostLanes bounds the iterations of Lanes, in all rows together.
	MostLanes *loop.Value
	// BlockTrips limits the third range, and Splits says whether that can be less than the whole loop.
	BlockTrips, Splits *loop.Value
	// Work bounds the operations that a call does for one lane of one row.
	Work *loop.Value
	// State is the offset in scratch memory where the tiles of at most MostRows rows keep their registers between blocks.
	State    *loop.Value
	MostRows int64
	// ScratchBytes is all that the tile needs.
	ScratchBytes *loop.Value
}

// Prepare lays out what the kernel needs to know, for a panel of at most so many lanes.
func (t *Tile) Prepare(panel int) {
	b := t.IR.Builder()
	variable := func(name string) *loop.Value { return b.Variable(loop.Int64, name, true) }
	t.RowFrom, t.RowTo, t.LaneFrom, t.LaneTo = variable("row"), variable("rowEnd"), variable("lane"), variable("laneEnd")
	t.BlockFrom, t.BlockTo, t.Splits = variable("block"), variable("blockEnd"), b.Bool(false)
	t.Level, t.Streams = b.Variable(loop.Uint8, "level", true), t.streams()
	t.BlockedFrom, t.BlockedTo = variable("start"), variable("stop")
	t.MostLanes = b.Do(loop.Max, t.Exact(t.Upper(t.Lanes.Hi).Minus(t.Lower(t.Lanes.Lo))), b.Int64(1))
	if k := t.Blocked; k != nil {
		most, room := int64(mostBlockTrips), int64(singlePackBytes)
		if t.Jams {
			room = sharedPackBytes
		}
		var bytes int64
		for _, p := range t.Packs {
			if p.Loop == k {
				bytes += int64(panel) * p.Access.Size()
				most = max(room/bytes/packSlack, 1) * packSlack
			}
		}
		if t.Short {
			most = packSlack
		}
		t.BlockTrips = b.Do(loop.Min, b.Do(loop.Max, b.Do(loop.Div, b.Int64(blockWork), t.work(k)), b.Int64(1)), b.Int64(most))
		t.Splits = b.Do(loop.Lt, t.BlockTrips, t.mostTrips(k.Level))
	}
	t.Work = t.work(nil)
	t.Guard(b.Do(loop.Le, t.Work, b.Int64(mostWork)))
	t.State = b.Int64(t.Expanded)
	for _, p := range t.Packs {
		depth := b.Do(loop.And, b.Plus(t.loopTrips(p.Loop), packSlack), b.Int64(-packSlack))
		p.At, t.State = t.State, b.Do(loop.Add, t.State, b.Do(loop.Mul, depth, b.Int64(int64(panel)*p.Access.Size())))
	}
}

// streams returns the condition that a light body without loops touches more memory than the caches hold.
// Unaligned vectors of a whole cache line are then slower than narrower ones.
func (t *Tile) streams() *loop.Value {
	const cacheBytes, operationsPerOperand = 6 << 20, 12
	sizes := map[*nest.Operand]int64{}
	for _, v := range t.Values {
		if a := t.Facts[v].Access; a != nil && a.Uses(t.Lanes) && a.Uses(t.Rows) {
			sizes[a.Operand] = a.Size()
		}
	}
	if len(t.Loops) > 0 || len(t.Values) > operationsPerOperand*len(sizes) {
		return nil
	}
	var bytes int64
	for _, size := range sizes {
		bytes += size
	}
	b := t.IR.Builder()
	return b.Do(loop.Le, b.Int64(cacheBytes/bytes), b.Do(loop.Mul, t.mostTrips(t.Rows), t.mostTrips(t.Lanes)))
}

// Variables returns those of the call that apply to the tile.
func (t *Tile) Variables() []*loop.Value {
	variables := []*loop.Value{t.Level, t.LaneFrom, t.LaneTo}
	if t.Rows != nil {
		variables = append(variables, t.RowFrom, t.RowTo)
	}
	if t.Blocked != nil {
		variables = append(variables, t.BlockFrom, t.BlockTo, t.BlockedFrom, t.BlockedTo)
	}
	return variables
}

// Reserve adds the scratch memory for the given bytes of state in each row.
func (t *Tile) Reserve(stateBytes int) {
	b := t.IR.Builder()
	if t.MostRows, t.ScratchBytes = mostRows, t.State; t.Short {
		t.MostRows = 24
	}
	if stateBytes > 0 {
		const room = scratchLimit - sharedPackBytes - 10<<10
		rows := b.Int64(1)
		if t.MostRows = min(t.MostRows, room/int64(stateBytes)); t.Rows != nil {
			rows = b.Do(loop.Min, t.mostTrips(t.Rows), b.Int64(t.MostRows))
		}
		t.ScratchBytes = b.Do(loop.Add, t.State, b.Do(loop.Select, t.Splits, b.Do(loop.Mul, rows, b.Int64(int64(stateBytes))), b.Int64(0)))
	}
}

// mostTrips returns an upper bound on the iterations of l, between 1 and 2^30.
func (t *Tile) mostTrips(l *nest.Level) *loop.Value { return mostTrips(t.Nest, l) }

func mostTrips(n *nest.Nest, l *nest.Level) *loop.Value {
	b := n.IR.Builder()
	return b.Do(loop.Min, b.Do(loop.Max, n.Exact(n.Upper(l.Trips())), b.Int64(1)), b.Int64(1<<30))
}

func (t *Tile) loopTrips(k *Loop) *loop.Value {
	if k == t.Blocked {
		return t.IR.Builder().Do(loop.Min, t.mostTrips(k.Level), t.BlockTrips)
	}
	return t.mostTrips(k.Level)
}

// work bounds the operations of one iteration of k, or of the body.
func (t *Tile) work(k *Loop) *loop.Value {
	b, own := t.IR.Builder(), int64(1)
	for _, v := range t.Values {
		switch f := t.Facts[v]; {
		case f.Loop != k || v.Op == loop.Phi || !f.InLanes:
		case v.Op == loop.Div || v.Op == loop.Sqrt || f.Access != nil && f.Pack == nil && f.Access.Uses(t.Lanes) && !f.Access.Adjacent(t.Lanes):
			own += 16
		default:
			own++
		}
	}
	sum := b.Int64(own)
	for _, inner := range t.Loops {
		if inner.Around == k {
			sum = b.Do(loop.Min, b.Do(loop.Add, sum, b.Do(loop.Mul, t.loopTrips(inner), t.work(inner))), b.Int64(1<<30))
		}
	}
	return sum
}
