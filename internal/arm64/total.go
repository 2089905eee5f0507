package arm64

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// halvesOf splits a vector that has twice so many bytes.
func (b *builder) halvesOf(x value, bytes int) (lower, upper value) {
	return b.shuffle(bytes, x.at), b.shuffle(bytes, func(i int) place { return x.at(bytes + i) })
}

// mergeTotals combines the halves of each total until it has so many lanes.
func (k *kernel) mergeTotals(lanes int) {
	for k.lanes > lanes {
		k.lanes /= 2
		for _, t := range k.Totals {
			if t.Start.Folded() {
				continue
			}
			lower, upper := k.halvesOf(k.values[t.Start], k.lanes*t.Start.Size)
			if t.Merged != nil {
				k.values[t.Start], k.values[t.Other] = lower, upper
			} else {
				k.values[t.Start] = k.each(t.Start.Size, func(part int) *reg { return k.arithmetic(t.Op, t.Start.Type, lower[part], upper[part]) })
			}
		}
		for _, in := range k.Merge {
			k.values[in] = k.compute(in, k.operands(in))
		}
		for _, t := range k.Totals {
			if t.Merged != nil {
				k.values[t.Start] = k.values[t.Merged]
			}
		}
	}
}

// total returns the bits of a merged total.
func (k *kernel) total(t vector.Total) *reg {
	x, typ := k.values[t.Start], t.Start.Type
	if t.Start.Folded() {
		return k.sumOfLanes(typ, x, registerBytes)
	}
	return k.extract(typ.Size(), x.at(0))
}

// sumOfLanes returns a general register with the sum of the numbers in the first bytes of x.
func (b *builder) sumOfLanes(t loop.Type, x value, bytes int) *reg {
	for bytes /= 2; bytes >= t.Size(); bytes /= 2 {
		lower, upper := b.halvesOf(x, bytes)
		x = value{b.arithmetic(loop.Add, t, lower[0], upper[0])}
	}
	return b.extract(t.Size(), x.at(0))
}

// exceed adds up all numbers in the registers of a total and its next term, and leaves if that is too much.
func (k *kernel) exceed(in *vector.Inst, parts value, exit string) {
	x := parts[:1]
	for _, part := range parts[1:] {
		x = value{k.arithmetic(loop.Add, in.Type, x[0], part)}
	}
	bytes := min(k.lanes*in.Size, registerBytes)
	if in.Folded() {
		bytes = registerBytes
	}
	sum := k.sumOfLanes(in.Type, x, bytes)
	k.branch("TBNZ $63, R#0,", exit, k.word("SUB R#1, R#0, R@0", k.scalar(in.Scalar), sum))
}
