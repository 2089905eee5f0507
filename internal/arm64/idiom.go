package arm64

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

var idiomOps = map[vector.Idiom]bySign{vector.AddSaturated: qadd, vector.SubSaturated: qsub, vector.Average: rhadd}

func (e *emitter) idiom(in *vector.Inst, args []value) value {
	x, size, signed := args[0], in.Size, in.Type.IsSigned()
	switch in.Idiom {
	case vector.Saturate:
		if in.Args[0].Size > 2*size {
			x = e.saturate(x, 2*size, true)
		}
		return e.saturate(x, size, signed)
	case vector.MulHigh:
		products := e.widen(mull.of(signed), size, args...)
		return e.each(size, func(part int) *reg { return e.do(uzp2, size, products.pairOf(part)...) })
	case vector.MulHalves:
		y, factor := args[1], in.Args[1]
		if in.Args[0].Kind == vector.Broadcast {
			x, y, factor = y, x, in.Args[0]
		}
		return e.each(size, func(part int) *reg { return e.multiplyHalves(size, x[part], y[part], factor.Kind == vector.Broadcast) })
	case vector.PickBytes:
		return e.shuffle(e.lanes*size, func(i int) place {
			if from := int(in.Picks[i%size]); from > 0 {
				return x.at(i - i%size + from - 1)
			}
			return place{}
		})
	case vector.SumDistances, vector.SumProducts:
		return value{e.addNeighbours(in, e.existing(size, x), e.existing(size, args[1]))}
	}
	return e.each(size, func(part int) *reg { return e.do(idiomOps[in.Idiom].of(signed), size, x[part], args[1][part]) })
}

// existing returns x with zeros in the bytes that belong to no lane.
func (e *emitter) existing(size int, x value) value {
	if e.lanes*size >= registerBytes || x[0].is(1, 0) {
		return x
	}
	return value{e.and(x[0], e.constant(size, func(lane int) int64 { return -int64(min(max(e.lanes-lane, 0), 1)) }))}
}

// addNeighbours does the idioms that have fewer results than lanes. Only their sum matters, so one register holds them.
func (e *emitter) addNeighbours(in *vector.Inst, x, y value) (sum *reg) {
	size := 2 * in.Size // of the sum so far
	if in.Idiom == vector.SumProducts {
		size = in.Type.Size()
	}
	gain := func(term *reg) {
		if sum != nil {
			term = e.add(size, sum, term)
		}
		sum = term
	}
	for part := range x {
		switch {
		case in.Idiom == vector.SumDistances && y[part].is(1, 0):
			gain(e.do(addlp.unsigned, 1, x[part]))
		case in.Idiom == vector.SumDistances:
			gain(e.do(addlp.unsigned, 1, e.do(abd.unsigned, 1, x[part], y[part])))
		case y[part].is(in.Size, 1) && size == 2*in.Size:
			gain(e.do(addlp.signed, in.Size, x[part]))
		default:
			for _, upper := range []bool{false, true} {
				products := e.apply(operation{op: mull.signed, size: in.Size, upper: upper}, x[part], y[part])
				if size > 2*in.Size {
					products = e.do(addlp.signed, 2*in.Size, products)
				}
				gain(products)
			}
		}
	}
	for ; size < in.Type.Size(); size *= 2 {
		sum = e.do(addlp.unsigned, size, sum)
	}
	return sum
}

// origin returns the address that an access outside the streams counts from.
func (e *emitter) origin(in *vector.Inst) *reg {
	if in.Step.Is(0) {
		return e.scalar(in.Scalar)
	}
	return e.word("ADD R#1, R#0, R@0", e.scalar(in.Scalar), e.scalar(in.Step))
}

// listText returns the text of a list of n registers, which are inputs or outputs from the first on.
func listText(marker byte, first, n int, lanes string) string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprintf("V%c%d.%s", marker, first+i, lanes)
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// pick returns the bytes of a table that index names. Where that is out of range, it returns those of otherwise, or zeros.
func (b *builder) pick(table []*reg, index, otherwise *reg) *reg {
	in := &inst{text: "VTBL", in: slices.Concat([]*reg{index}, table)}
	if otherwise != nil {
		in.text, in.in, in.tied = "VTBX", append(in.in, otherwise), true
	}
	in.text += fmt.Sprintf(" V#0.B16, %s, V@0.B16", listText('#', 1, len(table), "B16"))
	return b.result(vectorClass, in)
}

// lookUp takes its table four registers at a time. No store touches that, so its loads are pure.
func (e *emitter) lookUp(in *vector.Inst, from *reg, x value) value {
	const most = 4 * registerBytes
	if in.Index < registerBytes {
		table := []*reg{e.loadSplat(address{from, 0}, in.Index)}
		return e.each(in.Size, func(part int) *reg { return e.pick(table, x[part], nil) })
	}
	found := make(value, len(x))
	for at := 0; at < in.Index; at += most {
		table := e.newList(min(in.Index-at, most) / registerBytes)
		load := &inst{text: "VLD1 (R#0), " + listText('@', 0, len(table), "B16"), in: []*reg{e.exact(address{from, at})}, out: table}
		if in.Pinned {
			load.role = ordered
		}
		e.emit(load)
		if at > 0 {
			x = e.each(in.Size, func(part int) *reg { return e.arithmetic(loop.Sub, loop.Uint8, x[part], e.splat(1, most)) })
		}
		found = e.each(in.Size, func(part int) *reg { return e.pick(table, x[part], found[part]) })
	}
	return found
}
