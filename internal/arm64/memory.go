package arm64

import (
	"fmt"
	"math/bits"
)

type address struct {
	base   *reg
	offset int
}

func (a address) plus(n int) address { return address{a.base, a.offset + n} }

// exact returns a register that holds an address.
func (b *builder) exact(a address) *reg {
	if a.offset == 0 {
		return a.base
	}
	return b.word(addition(int64(a.offset)), a.base)
}

func addition(n int64) string {
	if n < 0 && -n > 0 {
		return fmt.Sprintf("SUB $%d, R#0, R@0", -n)
	}
	return fmt.Sprintf("ADD $%d, R#0, R@0", n)
}

// near returns a with an offset that an access of so many bytes can encode, and to more bytes after them.
func (b *builder) near(a address, bytes int) address {
	const unscaled, paired = 256, 1024
	switch {
	case bytes < 2*registerBytes && -unscaled <= a.offset && a.offset+bytes <= unscaled:
		return a
	case -paired <= a.offset && a.offset+bytes <= paired && bytes >= 2*registerBytes:
		return address{b.exact(address{a.base, a.offset & (registerBytes - 1)}), a.offset &^ (registerBytes - 1)}
	case 0 <= a.offset && a.offset < 4*paired && a.offset%registerBytes == 0 && bytes <= registerBytes:
		return a
	}
	return address{b.exact(a), 0}
}

var floatMoves = map[int]string{4: "FMOVS", 8: "FMOVD", registerBytes: "FMOVQ"}

// pieces calls f for each of the accesses that n bytes take, the longest first.
func pieces(n int, f func(at, size int)) {
	for at := 0; at < n; {
		size := min(1<<(bits.Len(uint(n-at))-1), 2*registerBytes)
		f(at, size)
		at += size
	}
}

func (b *builder) loadBytes(from address, n int) (x value) {
	from = b.near(from, n)
	pieces(n, func(at, size int) {
		switch a := from.plus(at); {
		case size > registerBytes:
			pair := value{b.newReg(vectorClass), b.newReg(vectorClass)}
			b.emit(&inst{text: fmt.Sprintf("FLDPQ %d(R#0), (F@0, F@1)", a.offset), in: []*reg{a.base}, out: pair, role: ordered})
			x = append(x, pair...)
		case at%registerBytes != 0:
			x[len(x)-1] = b.loadLane(a, size, x.at(at))
		case size < 4:
			x = append(x, b.loadSplat(a, size))
		default:
			x = append(x, b.fetch(vectorClass, fmt.Sprintf("%s %d(R#0), F@0", floatMoves[size], a.offset), a.base))
		}
	})
	return x
}

func (b *builder) loadSplat(from address, size int) *reg {
	return b.fetch(vectorClass, fmt.Sprintf("VLD1R (R#0), [V@0.%s]", arrangement(size, registerBytes)), b.exact(from))
}

// loadLane returns a register with one lane replaced.
func (b *builder) loadLane(from address, size int, into place) *reg {
	r := b.newReg(vectorClass)
	b.emit(&inst{text: "VLD1 (R#0), V@0." + lane(size, into.byte), in: []*reg{b.exact(from), into.reg}, out: []*reg{r}, role: ordered, tied: true})
	return r
}

func (b *builder) storeBytes(to address, n int, x value) {
	to = b.near(to, n)
	pieces(n, func(at, size int) {
		if a, from := to.plus(at), x.at(at); size > registerBytes {
			b.effect(fmt.Sprintf("FSTPQ (F#1, F#2), %d(R#0)", a.offset), a.base, from.reg, x.at(at+registerBytes).reg)
		} else {
			b.storeLane(a, size, from.byte, from.reg)
		}
	})
}

// storeLane stores the lane that starts at some byte of each register in a list, one after the other.
func (b *builder) storeLane(to address, size, at int, list ...*reg) {
	if at == 0 && size >= 4 && len(list) == 1 {
		b.effect(fmt.Sprintf("%s F#1, %d(R#0)", floatMoves[size], to.offset), to.base, list[0])
		return
	}
	b.emit(laneStore(b.exact(to), nil, size, at, list))
}

// laneStore is the instruction for that. Unless step is nil, it then adds that to the pointer.
func laneStore(pointer, step *reg, size, at int, list []*reg) *inst {
	n := len(list)
	in := &inst{in: append([]*reg{pointer}, list...), role: effect}
	registers, suffix, after := "V#1."+lane(size, at), "", ""
	if step != nil {
		in.in, in.out, suffix, after = append(in.in, step), []*reg{pointer}, ".P", fmt.Sprintf("(R#%d)", n+1)
	}
	if n > 1 {
		const store, postIndex = 0x0d000000, 1 << 23
		registers = fmt.Sprintf("%s[%d]", listText('#', 1, n, laneLetters[size]), at/size)
		fixed := store | at/8<<30 | (n-1)%2<<21 | min(size/2, 2)<<14 | (n-1)/2<<13 | (at%8|size/8)<<10
		in.encode = func(in, _ []int) uint32 {
			if step != nil {
				return uint32(fixed | postIndex | in[n+1]<<16 | in[0]<<5 | in[1])
			}
			return uint32(fixed | in[0]<<5 | in[1])
		}
	}
	in.text = fmt.Sprintf("VST%d%s %s, (R#0)%s", n, suffix, registers, after)
	return in
}

// inRow returns copies of one register from each of some vectors, as a list.
func (b *builder) inRow(vectors []value, part int) []*reg {
	if len(vectors) == 1 {
		return []*reg{vectors[0][part]}
	}
	list := b.newList(len(vectors))
	for i, x := range vectors {
		b.move(x[part], list[i])
	}
	return list
}

// records are what an access touches: for each lane, one of so many bytes. A record is one element, several,
// or a part of one.
type records struct {
	address
	size, bytes int
	// gaps has a bit for each byte of a record that a store leaves alone.
	gaps uint64
}

func (r records) members() int { return max(r.bytes/r.size, 1) }

// sorts reports whether one instruction moves the members of records to or from registers of their own.
func (e *emitter) sorts(r records) bool { return r.members() > 1 && e.lanes*r.size >= registerBytes/2 }

func (e *emitter) memberList(marker byte, first int, r records) string {
	return listText(marker, first, r.members(), arrangement(r.size, min(e.lanes*r.size, registerBytes)))
}

// load returns a vector for each member of the records.
func (e *emitter) load(r records) []value {
	members := make([]value, r.members())
	if !e.sorts(r) {
		dense := e.loadBytes(r.address, e.lanes*r.bytes)
		for m := range members {
			members[m] = e.shuffle(e.lanes*r.size, func(i int) place {
				if i%r.size >= r.bytes {
					return place{}
				}
				return dense.at(i/r.size*r.bytes + m*r.size + i%r.size)
			})
		}
		return members
	}
	for part := range e.parts(r.size) {
		list, from := e.newList(len(members)), e.exact(r.plus(part*len(members)*registerBytes))
		e.emit(&inst{text: fmt.Sprintf("VLD%d (R#0), %s", len(list), e.memberList('@', 0, r)), in: []*reg{from}, out: list, role: ordered})
		for m := range members {
			members[m] = append(members[m], list[m])
		}
	}
	return members
}

// store writes records that have no gaps.
func (e *emitter) store(r records, members []value) {
	if !e.sorts(r) {
		e.storeBytes(r.address, e.lanes*r.bytes, e.shuffle(e.lanes*r.bytes, func(i int) place {
			return members[i%r.bytes/r.size].at(i/r.bytes*r.size + i%r.bytes%r.size)
		}))
		return
	}
	for part := range e.parts(r.size) {
		to := e.exact(r.plus(part * len(members) * registerBytes))
		e.effect(fmt.Sprintf("VST%d %s, (R#0)", len(members), e.memberList('#', 1, r)), append([]*reg{to}, e.inRow(members, part)...)...)
	}
}

// gather loads each lane from its own offset, which is signed. The lanes that are absent, if any, read the stack.
func (e *emitter) gather(base *reg, offsets value, offsetSize, scale, size int, absent *absence) value {
	extension := map[int]string{4: ".SXTW"}[offsetSize]
	x := make(value, e.parts(size))
	for i := range e.lanes {
		offset := e.extract(offsetSize, offsets.at(i*offsetSize))
		from := address{e.word(fmt.Sprintf("ADD R#1%s<<%d, R#0, R@0", extension, bits.TrailingZeros(uint(scale))), base, offset), 0}
		if absent != nil {
			stack := e.stack(0)
			e.effect(fmt.Sprintf("TST $%d, R#0", 1<<(i%absent.lanes*absent.stride)), absent.words[i/absent.lanes])
			from.base = e.fetch(generalClass, "CSEL EQ, R#0, R#1, R@0", from.base, stack)
		}
		if part := i * size / registerBytes; x[part] == nil {
			x[part] = e.loadBytes(from, size)[0]
		} else {
			x[part] = e.loadLane(from, size, x.at(i*size))
		}
	}
	return x
}

// extract returns a general register with one lane, as an unsigned number.
func (b *builder) extract(size int, at place) *reg {
	return b.word(fmt.Sprintf("VMOV V#0.%s, R@0", lane(size, at.byte)), at.reg)
}
