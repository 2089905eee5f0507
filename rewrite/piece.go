package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

func (w *nestWriter) pieces(pieces []tile.Piece) {
	for _, piece := range pieces {
		switch piece := piece.(type) {
		case *tile.Sequence:
			w.sequence(piece)
		case *tile.Tile:
			w.open("")
			w.tile(piece)
			w.close()
		}
	}
}

func (w *nestWriter) limits(l *nest.Level) (from, to string) {
	if l.Parent == nil {
		return w.from, w.to
	}
	return w.poly(l.Lo), w.poly(l.Hi)
}

// sequence writes a loop in Go. Its variables stay in scope after it.
func (w *nestWriter) sequence(s *tile.Sequence) {
	l := s.Level
	var now, next []*loop.Value
	for _, c := range l.Carried {
		if s.Values[c.Phi] {
			now, next = append(now, c.Phi), append(next, c.Next)
			w.line("%s := %s", w.ref(c.Phi), w.typed(c.Init))
		}
	}
	from, to := w.limits(l)
	w.open("for %s := %s; %[1]s < %[3]s; %[1]s++", w.name(l.Counter), from, to)
	var run []*loop.Value
	// flush writes the values since the last inner loop. Each gets a variable if anything else could use it.
	flush := func() {
		for _, v := range run {
			w.named[v] = len(l.Inner) > 0 || slices.Contains(next, v)
		}
		w.block(run, w.fail)
		run = nil
	}
	for _, step := range l.Steps {
		switch v := step.Value; {
		case step.Level != nil:
			flush()
			w.pieces(s.Inner[step.Level])
		case s.Values[v] && v.Op == loop.Result:
			w.line("%s := %s", w.ref(v), w.ref(v.Args[0]))
		case s.Values[v]:
			run = append(run, v)
		}
	}
	flush()
	w.advance(now, next)
	w.close()
}

// tile writes the loops that call a kernel: over blocks of rows, then of lanes, then of the blocked loop.
func (w *nestWriter) tile(t *tile.Tile) {
	k, least, most := w.Kernels[t], w.extreme(loop.Min), w.extreme(loop.Max)
	level := w.name(t.Level)
	w.line("%s := %sLevel", level, w.prefix)
	if t.Streams != nil && len(k.Programs) > 1 {
		w.open("if %s", w.ref(t.Streams))
		w.line("%s = %d // narrower vectors stream faster", level, k.Code.ISAs[0].Level())
		w.close()
	}
	for i, p := range k.Programs {
		if i == 0 {
			w.line("rows, panel := int64(%d), int64(%d)", p.Shape.Rows, p.Shape.Panel())
		} else {
			w.open("if %s >= %d", level, k.Code.ISAs[i].Level())
			w.line("rows, panel = %d, %d", p.Shape.Rows, p.Shape.Panel())
			w.close()
		}
	}
	depth, mostRows, rowStep := w.depth, t.MostRows, "rowStep"
	if t.Rows == nil {
		rowStep = "_"
	}
	if !t.Jams || t.Blocked == nil && t.Packs == nil {
		mostRows = 0
	}
	w.line("%s, laneStep := %s(%s, rows, panel, %d, %s)", rowStep, w.use("Blocks"), w.refs(t.MostLanes, t.Work), mostRows, w.ref(t.Splits))
	// each opens a loop over the blocks of a range.
	each := func(from, to *loop.Value, lo, hi, step string) {
		w.open("for %s, end := %s, %s; %[1]s < end; %[1]s += %[4]s", w.name(from), lo, hi, step)
		w.line("%s := %s", w.name(to), least(w.name(from)+"+"+step, "end"))
	}
	lo, hi := w.limits(t.Lanes)
	if t.Rows != nil {
		from, to := w.limits(t.Rows)
		// Rows that share loads must each have a lane.
		if trips := t.Lanes.Trips(); t.Jams && trips.Step(t.Rows).Is(1) {
			from = most(from, w.poly(trips.Without(t.Rows).Scale(-1).Shift(1)))
		} else if t.Jams && trips.Step(t.Rows).Is(-1) {
			to = least(to, w.poly(trips.Without(t.Rows)))
		}
		each(t.RowFrom, t.RowTo, from, to, "rowStep")
		if t.Triangular() {
			first, last := nest.Atom(t.RowFrom), nest.Atom(t.RowTo).Shift(-1)
			lo = least(w.poly(t.Lanes.Lo.At(t.Rows, first)), w.poly(t.Lanes.Lo.At(t.Rows, last)))
			hi = most(w.poly(t.Lanes.Hi.At(t.Rows, first)), w.poly(t.Lanes.Hi.At(t.Rows, last)))
		}
	}
	each(t.LaneFrom, t.LaneTo, lo, hi, "laneStep")
	if blocked := t.Blocked; blocked != nil {
		from, to := w.limits(blocked.Level)
		w.line("%s, %s := %s, %s", w.name(t.BlockedFrom), w.name(t.BlockedTo), from, to)
		// There is one block even if the loop is empty, for the code around it.
		w.open("for %s := %s; %[1]s == %[2]s || %[1]s < %[3]s; %[1]s += %[4]s", w.name(t.BlockFrom), w.name(t.BlockedFrom), w.name(t.BlockedTo), w.ref(t.BlockTrips))
		w.line("%s := %s", w.name(t.BlockTo), least(w.name(t.BlockFrom)+"+"+w.ref(t.BlockTrips), w.name(t.BlockedTo)))
	}
	w.callTile(k)
	for w.depth > depth {
		w.close()
	}
}

// extreme returns what writes a call of min or max.
func (w *nestWriter) extreme(op loop.Op) func(x, y string) string {
	return func(x, y string) string {
		if x == y {
			return x
		}
		return w.binary(op, x, y)
	}
}

func (w *nestWriter) callTile(k TileKernel) {
	signature := k.Programs[0].Signature
	var params, args []string
	for i, p := range signature.Params() {
		arg := w.ref(signature.Values[i])
		if signature.Values[i] == w.plan.Scratch && w.plan.ScratchBytes.Is(0) {
			arg = "nil"
		}
		params, args = append(params, p.Name+" "+w.typeName(p.Type)), append(args, arg)
	}
	w.line("%s(%s)", w.declareKernel(fmt.Sprintf("(%s)", strings.Join(params, ", ")), k.Code), strings.Join(args, ", "))
}
