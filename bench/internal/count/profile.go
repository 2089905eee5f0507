package count

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/arch/arm64/arm64asm"
)

// Instruction is one that ran, and how often.
type Instruction struct {
	Function string
	Address  uint64
	Word     uint32
	Count    int
}

func (in Instruction) decode() (arm64asm.Inst, error) {
	return arm64asm.Decode(binary.LittleEndian.AppendUint32(nil, in.Word))
}

func (in Instruction) String() string {
	if inst, err := in.decode(); err == nil {
		return arm64asm.GNUSyntax(inst)
	}
	return fmt.Sprintf(".inst %#08x", in.Word)
}

// usesStack reports whether in loads or stores at an offset from the stack pointer.
func (in Instruction) usesStack() bool { return strings.Contains(in.String(), "[sp") }

// target returns where a direct branch leads.
func (in Instruction) target() (uint64, bool) {
	inst, err := in.decode()
	if err == nil && slices.Contains([]arm64asm.Op{arm64asm.B, arm64asm.CBZ, arm64asm.CBNZ, arm64asm.TBZ, arm64asm.TBNZ}, inst.Op) {
		for _, arg := range inst.Args {
			if offset, ok := arg.(arm64asm.PCRel); ok {
				return in.Address + uint64(offset), true
			}
		}
	}
	return 0, false
}

func (in Instruction) returns() bool {
	inst, err := in.decode()
	return err == nil && inst.Op == arm64asm.RET
}

// Profile is instructions in order of address.
type Profile []Instruction

// Total returns how many instructions were executed.
func (p Profile) Total() (n int) {
	for _, in := range p {
		n += in.Count
	}
	return n
}

// StackAccesses returns how many of the instructions load from the stack or store to it.
func (p Profile) StackAccesses() (n int) {
	for _, in := range p {
		if in.usesStack() {
			n++
		}
	}
	return n
}

// HotLoops returns the innermost loops that execute at least a twentieth of all instructions, the hottest first.
// A loop reaches from the target of a backward branch to that branch, unless that comes back from code after the return.
func (p Profile) HotLoops() (loops []Profile) {
	inner, total := -1, p.Total() // inner is where the latest loop ends
	for last, in := range p {
		target, ok := in.target()
		if !ok || target > in.Address {
			continue
		}
		first, ran := slices.BinarySearchFunc(p, target, func(in Instruction, address uint64) int { return cmp.Compare(in.Address, address) })
		if loop := p[first : last+1]; ran && first > inner && loop[0].Function == in.Function && !slices.ContainsFunc(loop, Instruction.returns) {
			if inner = last; 20*loop.Total() >= total {
				loops = append(loops, loop)
			}
		}
	}
	slices.SortStableFunc(loops, func(a, b Profile) int { return b.Total() - a.Total() })
	return loops
}

// String lists the instructions and their counts.
func (p Profile) String() string {
	var text strings.Builder
	for _, in := range p {
		fmt.Fprintf(&text, "%12d  %v\n", in.Count, in)
	}
	return text.String()
}
