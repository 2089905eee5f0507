package vector

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// A translation is a look-up of all the bytes of a vector.
type translation struct {
	base, offset *loop.Value
	length       int64
	bytes        *Inst
	branch       *loop.Mask
}

func (l *lowering) isLookup(v *loop.Value) bool { return l.Lookups[v].Index != nil }

// lookUp returns the byte that a load finds in a table. The channels of a pixel that use one table are looked up together.
func (l *lowering) lookUp(load *loop.Value, table schedule.Lookup, wanted int) part {
	p := l.low(table.Index, 8, wanted)
	x := l.fit(p, 8, common(8, wanted, p)).in
	byteOf := 1
	if x.Idiom == PickBytes && x.Picks[0] > 0 {
		x, byteOf = x.Args[0], int(x.Picks[0])
	}
	key := translation{load.Base(), table.Offset, table.Length, x, load.Mask}
	if l.Reads[load] == nil {
		key.branch = nil
	}
	if l.translations[key] == nil {
		mask := l.readMask(l.Reads[load], x.Size)
		in := l.idiom(Lookup, x.Type, x)
		in.Args, in.Pinned = append(in.Args, mask...), l.Reads[load] != nil
		in.Scalar, in.Step, in.Index, l.translations[key] = key.base, key.offset, int(key.length), in
	}
	found := l.translations[key]
	found.Picks[byteOf-1] = uint8(byteOf)
	if found = l.pick(found, Picks{uint8(byteOf)}); load.Type.IsSigned() {
		return part{in: found, valid: 8}
	}
	return full(found)
}

func (l *lowering) doubled(load *loop.Value) *Inst {
	x := l.add(&Inst{Kind: Doubled, Type: load.Type, Scalar: load.Base(), Step: l.Doubled[load]})
	if l.Down {
		return l.add(&Inst{Kind: Reverse, Type: x.Type, Args: []*Inst{x}})
	}
	return x
}

// gather leaves the scaling of its index to the addressing mode, so that 32 bits often hold it.
func (l *lowering) gather(load *loop.Value) *Inst {
	index, fixed := l.SplitOffset(load.Offset())
	scale := 1
	for _, size := range []int{4, 8} {
		if index.Op == loop.Mul && index.Args[1].Is(int64(size)) && scale == 1 {
			index, scale = index.Args[0], size
		}
	}
	t := loop.Int64
	if l.bounds.Of(index).Fits(loop.Int32) {
		t = loop.Int32
	}
	args := append([]*Inst{l.exactly(index, t)}, l.readMask(l.Reads[load], load.Type.Size())...)
	return l.add(&Inst{Kind: Gather, Type: load.Type, Args: args, Scalar: load.Base(), Step: fixed, Index: scale})
}
