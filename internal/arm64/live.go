package arm64

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"
)

// A set has a bit for each virtual register.
type set []uint64

func (s set) add(r *reg)    { s[r.id/64] |= 1 << (r.id % 64) }
func (s set) remove(r *reg) { s[r.id/64] &^= 1 << (r.id % 64) }

func (s set) ids() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// eachLive visits the instructions from the last to the first, with the registers that are needed after each or written by it.
func eachLive(code []*inst, regs int, visit func(in *inst, live set)) {
	atLabel, live := map[string]set{}, make(set, (regs+63)/64)
	walk := func(visit func(*inst, set)) (changed bool) {
		for _, in := range slices.Backward(code) {
			if in.role == jump {
				clear(live)
			}
			if in.role != mark {
				for i, word := range atLabel[in.target] {
					live[i] |= word
				}
			} else if !slices.Equal(atLabel[in.target], live) {
				atLabel[in.target], changed = slices.Clone(live), true
			}
			for _, r := range in.out {
				live.add(r)
			}
			visit(in, live)
			for _, r := range in.out {
				live.remove(r)
			}
			for _, r := range in.in {
				live.add(r)
			}
		}
		return changed
	}
	for changed := true; changed; {
		changed = walk(func(*inst, set) {})
	}
	walk(visit)
	for id := range live.ids() {
		panic(fmt.Errorf("arm64: register %d may be read before it is written", id))
	}
}
