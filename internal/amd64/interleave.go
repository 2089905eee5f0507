package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// shuffle does a Zip or an Unzip, in units of four bytes.
func (e *emitter) shuffle(in *vector.Inst, sources []reg.Physical, dst reg.Physical) {
	group, perLane := len(sources), in.Size/4
	units := e.lanes * perLane
	// from returns the source of a unit of the result, and the unit within it.
	from := func(unit int) (source, at int) {
		lane := unit % units / perLane
		source, lane = (lane*group+in.Index)/e.lanes, (lane*group+in.Index)%e.lanes
		if in.Kind == vector.Zip {
			element := in.Index*e.lanes + unit%units/perLane
			source, lane = element%group, element/group
		}
		return source, lane*perLane + unit%perLane
	}
	if e.wide() {
		e.shuffleInPairs(from, sources, dst)
		return
	}
	if in.Kind == vector.Unzip && group == 2 && dst.Size() == 32 { // within each half, and then across them
		e.emit(x86.VSHUFPS([9][2]operand.U8{4: {0x88, 0xdd}, 8: {0x44, 0xee}}[in.Size][in.Index], sources[1], sources[0], dst))
		e.emit(x86.VPERMQ(operand.U8(0xd8), dst, dst))
		return
	}
	// AVX2 permutes one register at a time, and only all 32 bytes.
	result, part := e.brief(e.vectorRegister(32)), e.brief(e.vectorRegister(32))
	for i, source := range sources {
		var taken operand.U8
		for unit := range units {
			if s, _ := from(unit); s == i {
				taken |= 1 << unit
			}
		}
		into := part
		if i == 0 {
			into = result
		}
		order := e.indexes(into, func(unit int) int { _, at := from(unit); return at })
		e.emit(x86.VPERMD(sized(source, 32), order, into))
		if i > 0 {
			e.emit(x86.VPBLENDD(taken, part, result, result))
		}
	}
	e.move(sized(result, int(dst.Size())), dst)
}

// shuffleInPairs merges the sources into the result one by one, with the permutation that reads two registers.
func (e *emitter) shuffleInPairs(from func(unit int) (source, at int), sources []reg.Physical, dst reg.Physical) {
	result, spare, units := e.temporary(dst), e.temporary(dst), int(dst.Size())/4
	e.move(sources[0], result)
	for i := 1; i < len(sources); i++ {
		order := e.indexes(spare, func(unit int) int {
			switch source, at := from(unit); {
			case source == i:
				return units + at
			case i == 1:
				return at
			}
			return unit
		})
		e.emit(x86.VPERMT2D(sources[i], order, result))
	}
	e.move(result, dst)
}

// indexes returns a register that holds a permutation, which is spare unless it has a home.
func (e *emitter) indexes(spare reg.Physical, index func(unit int) int) reg.Physical {
	order := e.constant(int(spare.Size()), 4, func(unit int) int64 { return int64(index(unit)) })
	if home, ok := order.(reg.Physical); ok {
		return home
	}
	e.emit(e.moveForm()(order, spare))
	return spare
}

// weighShuffles refuses a kernel that would spend longer on permutations, at one a cycle,
// than scalar code on the whole body, at three operations a cycle. AVX-512 does so only for sparse fields.
func (e *emitter) weighShuffles() *remark.Refusal {
	permutations, others := 0, 0
	for _, in := range e.Body {
		switch {
		case (in.Kind == vector.Zip || in.Kind == vector.Unzip) && e.wide():
			permutations += len(in.Args) - 1
		case in.Kind == vector.Zip || in.Kind == vector.Unzip:
			permutations += len(in.Args)
		case in.Idiom == vector.Lookup && !e.wide():
			permutations += 2 * in.Index / row
		default:
			others++
		}
	}
	packed := e.Packs()
	if packed || len(e.Lookups) > 0 { // one instruction may then stand for many, or for none
		others = e.ScalarOperations()
	}
	if (packed || !e.wide()) && 3*permutations > e.lanes*others {
		return remark.Refuse(remark.Stride, 0, "%v would take longer to move the elements between lanes than scalar code takes in all", e.isa)
	}
	return nil
}
