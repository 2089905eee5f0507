package amd64

import (
	"github.com/mmcloughlin/avo/operand"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// frame is where a kernel's arguments and results lie under Go's stack-based calling convention.
type frame struct {
	size int
	// locals is the room that the kernel needs on the stack.
	locals  int
	trips   operand.Mem
	streams map[*schedule.Stream]operand.Mem
	scalars map[*loop.Value]operand.Mem
	done    operand.Mem
	totals  []operand.Mem
}

func newFrame(k *vector.Kernel) *frame {
	f := &frame{streams: map[*schedule.Stream]operand.Mem{}, scalars: map[*loop.Value]operand.Mem{}}
	params, results := k.Signature()
	slots := f.place(params)
	f.trips, slots = slots[0], slots[1:]
	for i, s := range k.Streams {
		f.streams[s] = slots[i]
	}
	for i, v := range k.Scalars {
		f.scalars[v] = slots[len(k.Streams)+i]
	}
	slots = f.place(results)
	f.done, f.totals = slots[0], slots[1:]
	return f
}

func (f *frame) place(params []vector.Param) (slots []operand.Mem) {
	for _, p := range params {
		slots = append(slots, operand.NewParamAddr(p.Name, p.Offset))
	}
	f.size = vector.ArgumentBytes(params)
	return slots
}
