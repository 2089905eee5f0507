package count

import "testing"

func TestOnlyInnermostLoopsCountAsSpills(t *testing.T) {
	var p Profile
	for i, in := range []struct {
		word  uint32
		count int
	}{
		{0xf94007e0, 10},  // outer: ldr x0, [sp, #8]
		{0x3dc007e0, 100}, // inner: ldr q0, [sp, #16]
		{0x3dc00021, 100}, //        ldr q1, [x1]
		{0x910023e2, 100}, //        add x2, sp, #8
		{0xb5ffffa0, 100}, //        cbnz x0, inner
		{0x54ffff61, 10},  //        b.ne outer
		{0xb5000000, 2},   // cold:  cbnz x0, cold
	} {
		p = append(p, Instruction{"f", uint64(i * instructionSize), in.word, in.count})
	}
	if loops := p.HotLoops(); len(loops) != 1 || loops[0].Total() != 400 || loops[0].StackAccesses() != 1 {
		t.Errorf("the hot loops are %v", loops)
	}
}
