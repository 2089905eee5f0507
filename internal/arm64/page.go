package arm64

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// pagedLoop is the loop of a kernel whose loads must not enter a page before the source does. Whole vectors run
// as far as every such load stays on its page. The vector that crosses makes its checks for more and more lanes.
// A loop that does not set the pace has only that kind of vector.
func (k *kernel) pagedLoop(name string, share float64) {
	page, further, left, done := name+"_page", name+"_further", name+"_left", name+"_done"
	beyond := k.variable(k.number(0))
	k.label(page)
	if share > 0 {
		run := k.least(k.left, k.room(k.number(0)))
		k.assign(beyond, k.word("SUB R#1, R#0, R@0", k.left, run))
		k.assign(k.left, run)
		k.wholeVectors(name, share, left)
		k.label(name + "_end")
		k.update(addition(int64(k.lanes)), k.left, ordered)
		unused := k.variable(k.left)
		k.assign(k.left, k.word("ADD R#1, R#0, R@0", k.left, beyond))
		k.branch("CBZ R#0,", done, k.left)
		k.branch("CBZ R#0,", page, unused)
	}
	k.effect(fmt.Sprintf("CMP $%d, R#0", k.lanes), k.left)
	k.branch("BLT", done)

	k.active, k.groups = k.variable(k.number(0)), map[schedule.Access][]value{}
	k.crossing = true
	clear(k.opened)
	k.label(further)
	k.assign(k.active, k.least(k.number(int64(k.lanes)), k.word("ADD R#1, R#0, R@0", k.active, k.room(k.active))))
	for _, in := range k.Body {
		if k.instruction(in, done); in == k.LastCheck {
			k.effect(fmt.Sprintf("CMP $%d, R#0", k.lanes), k.active)
			k.branch("BLT", further)
			k.active = nil
		}
	}
	k.crossing = false
	k.advance()
	k.update(addition(-int64(k.lanes)), k.left, ordered)
	k.jump(page)
	if share > 0 {
		k.label(left)
		k.assign(k.left, k.word(addition(int64(k.lanes)), k.word("ADD R#1, R#0, R@0", k.left, beyond)))
	}
	k.label(done)
}

func (b *builder) least(x, y *reg) *reg {
	b.effect("CMP R#1, R#0", x, y)
	return b.fetch(generalClass, "CSEL LT, R#0, R#1, R@0", x, y)
}

// room returns for how many iterations from some lane on, at least one, no paged load leaves its page.
func (k *kernel) room(lane *reg) (least *reg) {
	for _, a := range k.Paged() {
		s, at := a.Stream, int(a.Displacement)
		if s.Step < 0 {
			at += int(s.Bytes()) - 1
		}
		n := k.exact(address{k.word("ADD R#1, R#0, R@0", k.pointers[s], k.times(lane, s.Step)), at})
		if s.Step > 0 {
			n = k.word("MVN R#0, R@0", n)
		}
		n = k.word(addition(1), k.inPage(n))
		if factor, shift := vector.Reciprocal(s.Bytes()); shift > 0 {
			n = k.word(fmt.Sprintf("LSR $%d, R#0, R@0", shift), k.times(n, factor))
			k.effect("CMP $0, R#0", n) // one record that lies across two pages runs alone
			n = k.fetch(generalClass, "CINC EQ, R#0, R@0", n)
		}
		if least != nil {
			n = k.least(least, n)
		}
		least = n
	}
	return least
}

func (b *builder) times(x *reg, n int64) *reg {
	if n == 1 {
		return x
	}
	return b.word("MUL R#1, R#0, R@0", x, b.number(n))
}

func (b *builder) inPage(address *reg) *reg {
	return b.word(fmt.Sprintf("AND $%d, R#0, R@0", loop.PageBytes-1), address)
}

// ofActive returns x with zeros in the lanes that are not yet being checked. The first iteration may be in the highest.
func (k *kernel) ofActive(x value, size int, high bool) value {
	if k.active == nil {
		return x
	}
	lanes := k.laneNumbers(size, high, 0)
	return k.each(size, func(part int) *reg {
		return k.do(and, 1, x[part], k.do(cmgt.unsigned, size, k.spread(size, k.active), lanes[part]))
	})
}

func (k *kernel) laneNumbers(size int, falling bool, from int) value {
	return k.numbers(size, func(lane int) int64 {
		if falling {
			lane = k.lanes - 1 - lane
		}
		return int64(from + lane)
	})
}

// stack returns an address in the frame.
func (b *builder) stack(offset int) *reg {
	return b.word(fmt.Sprintf("ADD $%d, RSP, R@0", bufferOffset+offset))
}

func (k *kernel) frame() int {
	if k.reserved == 0 {
		return 0
	}
	return bufferOffset + (k.reserved+7)&^7
}

// absentLanes returns those that skip a gather, or nil.
func (k *kernel) absentLanes(in *vector.Inst, masks []value) *absence {
	if len(masks) == 0 && k.active == nil {
		return nil
	}
	mask := append(masks, k.repeat(in.Size, k.splat(1, -1)))[0]
	k.reserved = max(k.reserved, in.Size)
	return new(k.absenceOf(k.ofActive(mask, in.Size, k.Down), in.Size))
}

// readIfAny returns an address, or that of so many bytes on the stack if there is a mask and it is empty.
func (k *kernel) readIfAny(from *reg, masks []value, size, bytes int) *reg {
	if len(masks) == 0 {
		return from
	}
	return k.unlessEmpty(from, k.ofActive(masks[0], size, k.Down), size, bytes)
}

func (k *kernel) unlessEmpty(from *reg, mask value, size, bytes int) *reg {
	k.reserved = max(k.reserved, bytes)
	stack := k.stack(0)
	k.effect("CMP $0, R#0", k.anyLane(mask, size))
	return k.fetch(generalClass, "CSEL NE, R#0, R#1, R@0", from, stack)
}

// window returns what a load reads. In place of a masked load, that is the vector itself if the active lanes touch
// each of its pages. Otherwise it is on the stack, where there is a copy of the one page that they touch, if any.
func (k *kernel) window(in *vector.Inst, masks []value) records {
	r, a := k.records(in), in.Access
	if len(masks) > 0 && !k.crossing && !a.NeedsMask(k.lanes) {
		return r
	}
	if len(masks) == 0 && (!k.crossing || a.Read == nil || !a.Read.Paged) {
		return r
	}
	within := 0
	if in.Kind == vector.Load {
		within = in.Index * k.lanes * in.Size
	}
	if k.opened[a] == nil || a.Stream.Group() == 1 { // or a store may have come between
		k.opened[a] = k.open(a, k.exact(r.plus(-within)), masks, in.Size)
	}
	r.address = address{k.opened[a], within}
	return r
}

func (k *kernel) open(a schedule.Access, start *reg, masks []value, size int) *reg {
	length, high := k.lanes*int(a.Stream.Bytes()), a.Stream.Step < 0
	var mask value
	if len(masks) > 0 {
		mask = k.ofActive(masks[0], size, high)
		start = k.unlessEmpty(start, mask, size, length)
	}
	from := k.variable(start)
	crosses := k.word("LSR $12, R#0, R@0", k.word(addition(int64(length-1)), k.inPage(start)))
	k.unlessZero(crosses, func() {}, func() {
		defer func(share float64) { k.share = share }(k.share)
		k.share = 0
		first, last := k.activeRange(mask, size, high)
		k.copyPage(a, from, first, last)
	})
	return from
}

// activeRange returns the lowest and the highest lane that does a load. If none does, the lowest is the higher.
func (k *kernel) activeRange(mask value, size int, high bool) (first, last *reg) {
	top := k.number(int64(k.lanes - 1))
	switch {
	case mask != nil:
		bytes := k.resizeMask(mask, size, 1)
		greatest := func(falling bool) *reg {
			numbers, most := k.laneNumbers(1, falling, 1), k.splat(1, 0)
			for part, r := range bytes {
				most = k.arithmetic(loop.Max, loop.Uint8, most, k.do(and, 1, r, numbers[part]))
			}
			x := value{most}
			for n := min(k.lanes, registerBytes) / 2; n > 0; n /= 2 {
				lower, upper := k.halvesOf(x, n)
				x = value{k.arithmetic(loop.Max, loop.Uint8, lower[0], upper[0])}
			}
			return k.word(addition(-1), k.extract(1, x.at(0)))
		}
		return k.word("SUB R#1, R#0, R@0", top, greatest(true)), greatest(false)
	case k.active == nil:
		return k.number(0), top
	case high:
		return k.word("SUB R#1, R#0, R@0", k.number(int64(k.lanes)), k.active), top
	}
	return k.number(0), k.word(addition(-1), k.active)
}

// copyPage is the part of a window for a vector that lies across two pages. It assigns the address.
func (k *kernel) copyPage(a schedule.Access, from, first, last *reg) {
	both, size := k.newLabel("both"), a.Stream.Bytes()
	bytes := (k.lanes*int(size) + registerBytes - 1) &^ (registerBytes - 1)
	if _, known := k.buffers[a]; !known { // the loop with the longest vectors comes first
		k.buffers[a] = (k.reserved + registerBytes - 1) &^ (registerBytes - 1)
		k.reserved = k.buffers[a] + 2*bytes
	}
	k.branch("TBNZ $63, R#0,", both, last)
	byteOf := func(lane *reg, offset int64) *reg {
		return k.exact(address{k.word("ADD R#1, R#0, R@0", from, k.times(lane, size)), int(offset)})
	}
	lowest := byteOf(first, a.Read.From)
	k.branch("TBNZ $12, R#0,", both, k.word("EOR R#1, R#0, R@0", lowest, byteOf(last, a.Read.To-1)))

	// side is where the copy starts, counted from the end of the lower page.
	lower, upper := k.number(int64(-bytes)), k.number(0)
	k.effect(fmt.Sprintf("TST $%d, R#0", loop.PageBytes), k.word("EOR R#1, R#0, R@0", lowest, from))
	side := k.fetch(generalClass, "CSEL EQ, R#0, R#1, R@0", lower, upper)
	border := k.word(addition(1), k.word(fmt.Sprintf("ORR $%d, R#0, R@0", loop.PageBytes-1), from))
	middle := k.stack(k.buffers[a] + bytes)
	source, to := address{k.word("ADD R#1, R#0, R@0", border, side), 0}, address{k.word("ADD R#1, R#0, R@0", middle, side), 0}
	for at := 0; at < bytes; at += registerBytes {
		k.storeBytes(to.plus(at), registerBytes, k.loadBytes(source.plus(at), registerBytes))
	}
	k.assign(from, k.word("ADD R#1, R#0, R@0", middle, k.word("SUB R#1, R#0, R@0", from, border)))
	k.label(both)
}
