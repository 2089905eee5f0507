package arm64

import (
	"fmt"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/vector"
)

// A place is a byte of a register. One without a register holds zero.
type place struct {
	*reg
	byte int
}

func (x value) at(i int) place { return place{x[i/registerBytes], i % registerBytes} }

// rearrange does the instructions that move lanes.
func (e *emitter) rearrange(in *vector.Inst, args []value) value {
	var from func(lane int) (arg, at int)
	switch n := len(args); in.Kind {
	case vector.Reverse:
		from = func(lane int) (int, int) { return 0, e.lanes - 1 - lane }
	case vector.Permute:
		from = func(lane int) (int, int) { return 0, lane - lane%len(in.Order) + in.Order[lane%len(in.Order)] }
	case vector.Zip:
		from = func(lane int) (int, int) { return (in.Index*e.lanes + lane) % n, (in.Index*e.lanes + lane) / n }
	case vector.Exchange:
		from = func(lane int) (int, int) { return lane & in.Run / in.Run, lane&^in.Run + in.Index*in.Run }
	case vector.Blend:
		from = func(lane int) (int, int) { return 1 - in.Index>>lane&1, lane }
	default:
		panic(fmt.Errorf("arm64: no instruction of kind %d", in.Kind))
	}
	return e.shuffle(e.lanes*in.Size, func(i int) place {
		arg, lane := from(i / in.Size)
		return args[arg].at(lane*in.Size + i%in.Size)
	})
}

// shuffle returns so many bytes, each from its place.
func (b *builder) shuffle(bytes int, from func(i int) place) (result value) {
	for at := 0; at < bytes; at += registerBytes {
		places := make([]place, min(bytes-at, registerBytes))
		for i := range places {
			places[i] = from(at + i)
		}
		result = append(result, b.collect(places))
	}
	return result
}

// A permutation is an operation that takes each byte of its result from its two operands, counted through both.
type permutation struct {
	operation
	from [registerBytes]int
}

// permutations need no table. The first is to do nothing.
var permutations = func() (list []permutation) {
	define := func(o operation, from func(lane int) int) {
		p := permutation{operation: o}
		for i := range p.from {
			p.from[i] = from(i/o.size)*o.size + i%o.size
		}
		list = append(list, p)
	}
	define(operation{size: 1}, func(lane int) int { return lane })
	for size := 8; size >= 1; size /= 2 {
		n := registerBytes / size
		for i := range 2 {
			define(operation{op: []*op{zip1, zip2}[i], size: size}, func(lane int) int { return lane%2*n + lane/2 + i*n/2 })
			define(operation{op: []*op{uzp1, uzp2}[i], size: size}, func(lane int) int { return 2*lane + i })
			define(operation{op: []*op{trn1, trn2}[i], size: size}, func(lane int) int { return lane%2*n + lane&^1 + i })
		}
		if size < 8 {
			define(operation{op: rev64, size: size}, func(lane int) int { return lane ^ (n/2 - 1) })
		}
	}
	for count := 1; count < registerBytes; count++ {
		define(operation{op: ext, size: 1, count: count}, func(lane int) int { return lane + count })
	}
	return list
}()

// operands returns those with which p takes its first bytes from some places, or nil.
func (p *permutation) operands(places []place) []*reg {
	var pair [2]*reg
	for i, at := range places {
		r := &pair[p.from[i]/registerBytes]
		if at.reg == nil || at.byte != p.from[i]%registerBytes || *r != nil && *r != at.reg {
			return nil
		}
		*r = at.reg
	}
	if pair[1] == nil {
		pair[1] = pair[0]
	}
	return pair[:]
}

// collect returns a register that begins with the bytes at some places.
func (b *builder) collect(places []place) (result *reg) {
	for _, p := range permutations {
		if pair := p.operands(places); pair != nil && p.op == nil {
			return pair[0]
		} else if pair != nil {
			return b.apply(p.operation, pair[:len(p.shapes)-1]...)
		}
	}
	for i, at := range places {
		if at.reg == nil || slices.IndexFunc(places, func(other place) bool { return other.reg == at.reg }) < i {
			continue
		}
		result = b.pick([]*reg{at.reg}, b.constant(1, func(i int) int64 {
			if i < len(places) && places[i].reg == at.reg {
				return int64(places[i].byte)
			}
			return -1
		}), result)
	}
	if result == nil {
		return b.splat(1, 0)
	}
	return result
}
