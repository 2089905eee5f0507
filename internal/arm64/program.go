package arm64

import (
	"fmt"
	"math/bits"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// program writes a tile, or a loop in bundles.
type program struct {
	*emitter
	words    map[*vector.Word]*reg
	names    map[*vector.Label]string
	absences map[*vector.Inst]absence
}

// generateProgram generates p, with a frame of at least so many bytes.
func generateProgram(from *vector.Program, frame int) (_ *Code, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	params := from.Params()
	p := &program{newEmitter(from.Shape.Lanes, from.Values, params), map[*vector.Word]*reg{}, map[*vector.Label]string{}, map[*vector.Inst]absence{}}
	for _, step := range from.Steps {
		for _, w := range vector.Uses(step) {
			if w.Param != nil && p.words[w] == nil {
				p.words[w] = p.scalar(w.Param)
			}
		}
	}
	if from.Buffer != nil {
		p.words[from.Buffer], frame = p.word(fmt.Sprintf("ADD $%d, RSP, R@0", bufferOffset)), max(frame, spillOffset)
	}
	for _, step := range from.Steps {
		switch step := step.(type) {
		case *vector.Inst:
			p.instruction(step)
		case *vector.Calc:
			p.set(step.To, p.calc(step))
		case *vector.Fetch:
			p.set(step.To, p.loadWord(fetches[step.Type], p.address(step.From)))
		case *vector.Transfer:
			element, to := p.loadWord(wordLoads[step.Size], p.address(step.From)), p.address(step.To)
			p.effect(fmt.Sprintf("%s R#1, %d(R#0)", wordStores[step.Size], to.offset), to.base, element)
		case *vector.Label:
			if p.label(p.name(step)); step.Comment != "" {
				p.comment(step.Comment)
			}
		case *vector.Require:
			p.test(step.Op, step.X, step.Y, !step.Truth, step.Else)
		case *vector.Jump:
			p.test(step.Op, step.X, step.Y, true, step.To)
		}
	}
	return p.finish(frame, params), nil
}

var fetches = map[loop.Type]string{
	loop.Int8: "MOVB", loop.Int16: "MOVH", loop.Int32: "MOVW", loop.Int64: "MOVD",
	loop.Uint8: "MOVBU", loop.Uint16: "MOVHU", loop.Uint32: "MOVWU", loop.Uint64: "MOVD", loop.Pointer: "MOVD",
}

func (b *builder) loadWord(name string, from address) *reg {
	return b.fetch(generalClass, fmt.Sprintf("%s %d(R#0), R@0", name, from.offset), from.base)
}

func (p *program) name(l *vector.Label) string {
	if p.names[l] == "" {
		p.names[l] = p.newLabel("step")
	}
	return p.names[l]
}

func (p *program) get(w *vector.Word) *reg {
	if w.Constant {
		return p.number(w.Bits)
	}
	return p.words[w]
}

// set assigns a word. The instruction that has just made r writes it in place.
func (p *program) set(w *vector.Word, r *reg) {
	if p.words[w] == nil {
		p.words[w] = p.newReg(generalClass)
	}
	if last := p.code[len(p.code)-1]; last.role == ordered && !last.copies && last.out[0] == r && !r.variable {
		last.out[0] = p.words[w]
	} else {
		p.move(r, p.words[w])
	}
	p.words[w].variable = true
	clear(p.known[generalClass])
}

// isSmall reports whether w is a constant that a sum or a comparison can hold.
func isSmall(w *vector.Word) bool { return w.Constant && -1<<12 < w.Bits && w.Bits < 1<<12 }

var wordOps = map[loop.Op]string{loop.Add: "ADD", loop.Sub: "SUB", loop.Mul: "MUL", loop.And: "AND"}

func (p *program) calc(c *vector.Calc) *reg {
	switch x, n := p.get(c.X), c.Y.Bits; {
	case c.Op == loop.Load:
		return p.loadWord("MOVD", address{x, int(n)})
	case c.Op == loop.Add && isSmall(c.Y) && n == 0:
		return x
	case c.Op == loop.Add && isSmall(c.Y):
		return p.fetch(generalClass, addition(n), x)
	case c.Op == loop.Mul && c.Y.Constant && bits.OnesCount64(uint64(n)) == 1:
		return p.fetch(generalClass, fmt.Sprintf("LSL $%d, R#0, R@0", bits.TrailingZeros64(uint64(n))), x)
	case c.Op == loop.Shr:
		return p.fetch(generalClass, fmt.Sprintf("ASR $%d, R#0, R@0", n), x)
	case c.Op == loop.Min || c.Op == loop.Max:
		y := p.get(c.Y)
		p.effect("CMP R#1, R#0", x, y)
		return p.fetch(generalClass, map[loop.Op]string{loop.Min: "CSEL LT", loop.Max: "CSEL GT"}[c.Op]+", R#0, R#1, R@0", x, y)
	default:
		return p.fetch(generalClass, wordOps[c.Op]+" R#1, R#0, R@0", x, p.get(c.Y))
	}
}

var branches = map[loop.Op]map[bool]string{
	loop.Lt: {true: "BLT", false: "BGE"}, loop.Le: {true: "BLE", false: "BGT"},
	loop.Ne: {true: "BNE", false: "BEQ"}, loop.Below: {true: "BLO", false: "BHS"},
}

// test goes to a label if x op y has the given truth, or always if there is no x.
func (p *program) test(op loop.Op, x, y *vector.Word, truth bool, to *vector.Label) {
	switch {
	case x == nil:
		p.jump(p.name(to))
		return
	case isSmall(y) && y.Bits >= 0:
		p.effect(fmt.Sprintf("CMP $%d, R#0", y.Bits), p.get(x))
	default:
		p.effect("CMP R#1, R#0", p.get(x), p.get(y))
	}
	p.branch(branches[op][truth], p.name(to))
}

func (p *program) address(a vector.Address) address {
	base := p.get(a.Base)
	if a.Index != nil {
		base = p.word(fmt.Sprintf("ADD R#1<<%d, R#0, R@0", bits.TrailingZeros(uint(a.Scale))), base, p.get(a.Index))
	}
	return address{base, a.Displacement}
}

func (p *program) instruction(in *vector.Inst) {
	args, size := p.operands(in), in.Size
	var x value
	switch in.Kind {
	case vector.Broadcast:
		x = p.fill(in)
	case vector.Splat:
		if len(args) == 0 {
			x = p.repeat(size, p.loadSplat(p.address(in.At), size))
		} else {
			x = p.repeat(size, p.splatMasked(p.address(in.At), size, p.absence(in.Args[0])))
		}
	case vector.Spread:
		x = p.repeat(size, p.spread(size, p.get(in.Words[0])))
	case vector.Iota:
		x = p.iota(size)
	case vector.LaneMask:
		x = p.laneMask(in)
	case vector.Load:
		if len(args) == 0 {
			x = p.loadBytes(p.address(in.At), p.lanes*size)
		} else {
			x = p.loadMasked(p.address(in.At), size, p.absence(in.Args[0]))
		}
	case vector.Store:
		if r := (records{address: p.address(in.At), size: size, bytes: size}); len(args) == 1 {
			p.store(r, args)
		} else {
			p.storeMasked(r, args[:1], p.absence(in.Args[1]))
		}
	case vector.Prefetch:
		p.effect("PRFM (R#0), PLDL1KEEP", p.exact(p.address(in.At)))
	case vector.Reload:
		p.assignAll(args[0], p.loadBytes(p.address(in.At), p.lanes*size))
	case vector.Assign:
		p.assignAll(args[0], args[1])
	case vector.Copy:
		x = p.variables(args[0])
	default:
		computed := p.compute(in, args)
		x = p.each(size, func(part int) *reg {
			if r := computed[part]; r.variable { // which may be assigned before this is used
				return p.variable(r)
			}
			return computed[part]
		})
	}
	p.values[in] = x
}

func (p *program) assignAll(variables, x value) {
	for part, r := range variables {
		p.assign(r, x[part])
	}
}

func (p *program) iota(size int) value {
	return p.numbers(size, func(lane int) int64 { return int64(lane) })
}

// laneMask makes both forms of the mask. Most are needed only by accesses.
func (p *program) laneMask(in *vector.Inst) value {
	from, to, a := in.Words[0], in.Words[1], absence{lanes: p.lanes, stride: 1}
	all, lanes := p.number(a.all()), p.iota(in.Size)
	below := func(w *vector.Word, part int) *reg {
		return p.do(cmgt.unsigned, in.Size, p.spread(in.Size, p.get(w)), lanes[part])
	}
	onward := func(w *vector.Word) *reg { return p.word("LSL R#1, R#0, R@0", all, p.get(w)) }
	absent, mask := onward(to), p.each(in.Size, func(part int) *reg { return below(to, part) })
	if a.trailing = from.Constant && from.Bits == 0; !a.trailing {
		absent = p.word("ORN R#1, R#0, R@0", absent, onward(from))
		mask = p.each(in.Size, func(part int) *reg { return p.do(bic, 1, mask[part], below(from, part)) })
	}
	a.words = []*reg{p.word("AND R#1, R#0, R@0", absent, all)}
	p.absences[in] = a
	return mask
}

func (p *program) absence(mask *vector.Inst) absence {
	if a, known := p.absences[mask]; known {
		return a
	}
	return p.absenceOf(p.values[mask], mask.Size)
}
