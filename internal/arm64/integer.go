package arm64

// Arithmetic on one register of integers or masks. An operation takes in the one that made its operand
// where an instruction does both. That one is then dropped, unless something else needs it.

// A narrow operand is the half of a register that a wider one is the extension of.
type narrow struct {
	*reg
	upper bool
	// signed and unsigned report which extensions give the wider one.
	signed, unsigned bool
}

// narrowOf returns what a register with lanes of some size extends. A constant takes the half that is asked for.
func (b *builder) narrowOf(r *reg, size int, upper bool) narrow {
	if def, signed := b.madeBy(r, size/2, xtl); def != nil {
		small := b.made(def.in[0], size/4, xtl.unsigned) != nil
		return narrow{def.in[0], def.upper, signed || small, !signed || small}
	}
	if n, ok := r.uniform(size); ok && size > 1 {
		limit := int64(1) << (4 * size)
		return narrow{b.splat(size/2, n), upper, -limit/2 <= n && n < limit/2, 0 <= n && n < limit}
	}
	return narrow{}
}

// long returns a widening op on the narrow forms of x and y, or nil if they have none in common.
func (b *builder) long(t bySign, size int, x, y *reg) *reg {
	if x.constant != nil && t != subl {
		x, y = y, x
	}
	p := b.narrowOf(x, size, false)
	q := b.narrowOf(y, size, p.upper)
	if p.upper != q.upper || (!p.signed || !q.signed) && (!p.unsigned || !q.unsigned) {
		return nil
	}
	return b.apply(operation{op: t.of(p.signed && q.signed), size: size / 2, upper: p.upper}, p.reg, q.reg)
}

// accumulate returns sum plus or minus term, if that is a product or an extension, and otherwise nil.
func (b *builder) accumulate(plain *op, long, wide bySign, size int, sum, term *reg) *reg {
	if def := b.made(term, size, mul); def != nil {
		return b.do(plain, size, def.in[0], def.in[1], sum)
	}
	if def, signed := b.madeBy(term, size/2, mull); def != nil {
		return b.apply(operation{op: long.of(signed), size: size / 2, upper: def.upper}, def.in[0], def.in[1], sum)
	}
	if def, signed := b.madeBy(term, size/2, xtl); def != nil {
		return b.apply(operation{op: wide.of(signed), size: size / 2, upper: def.upper}, sum, def.in[0])
	}
	return nil
}

func (b *builder) add(size int, x, y *reg) *reg {
	if sum := b.long(addl, size, x, y); sum != nil {
		return sum
	}
	for _, order := range [][2]*reg{{x, y}, {y, x}} {
		sum, term := order[0], order[1]
		if sum.constant != nil && b.made(term, size/2, xtl.signed, xtl.unsigned) == nil {
			continue // it would have to be copied
		}
		if r := b.accumulate(mla, mlal, addw, size, sum, term); r != nil {
			return r
		}
		if def, signed := b.madeBy(term, size/2, addlp); def != nil {
			return b.do(adalp.of(signed), size/2, def.in[0], sum)
		}
		if def, signed := b.madeBy(term, size, shr); def != nil {
			both, either := b.made(sum, 1, and), b.made(def.in[0], 1, eor)
			if def.count == 1 && size < 8 && both != nil && either != nil && [2]*reg(both.in) == [2]*reg(either.in) {
				return b.do(hadd.of(signed), size, both.in...)
			}
			return b.apply(operation{op: sra.of(signed), size: size, count: def.count}, def.in[0], sum)
		}
	}
	return b.do(add, size, x, y)
}

func (b *builder) subtract(size int, x, y *reg) *reg {
	if x.is(size, 0) {
		return b.do(neg, size, y)
	}
	if greater, signed := b.madeBy(x, size, imax); greater != nil {
		if less := b.made(y, size, imin.of(signed)); less != nil && [2]*reg(less.in) == [2]*reg(greater.in) {
			return b.do(abd.of(signed), size, less.in...)
		}
	}
	if r := b.long(subl, size, x, y); r != nil {
		return r
	}
	if r := b.accumulate(mls, mlsl, subw, size, x, y); r != nil {
		return r
	}
	return b.do(sub, size, x, y)
}

func (b *builder) multiply(size int, x, y *reg) *reg {
	if r := b.long(mull, size, x, y); r != nil {
		return r
	}
	if size < 8 {
		return b.do(mul, size, x, y)
	}
	cross := b.do(addlp.unsigned, 4, b.do(mul, 4, x, b.do(rev64, 4, y)))
	return b.do(mlal.unsigned, 4, b.do(uzp1, 4, x, x), b.do(uzp1, 4, y, y), b.shiftLeft(8, cross, 32))
}

// multiplyHalves multiplies signed numbers that fit half a lane. If y is the same in all lanes, either half of it will do.
func (b *builder) multiplyHalves(size int, x, y *reg, uniform bool) *reg {
	p, q := b.narrowOf(x, size, false), b.narrowOf(y, size, false)
	if p.reg != nil && uniform {
		q = narrow{reg: b.do(uzp1, size/2, y, y), upper: p.upper}
	}
	if p.reg == nil || q.reg == nil || p.upper != q.upper {
		if size < 8 {
			return b.do(mul, size, x, y)
		}
		p, q = narrow{reg: b.do(uzp1, 4, x, x)}, narrow{reg: b.do(uzp1, 4, y, y)}
	}
	return b.apply(operation{op: mull.signed, size: size / 2, upper: p.upper}, p.reg, q.reg)
}

// extreme is min or max.
func (b *builder) extreme(t bySign, signed bool, size int, x, y *reg) *reg {
	if def := b.made(y, size, neg); def != nil && def.in[0] == x && t == imax && signed {
		return b.do(abs, size, x)
	}
	if size < 8 {
		return b.do(t.of(signed), size, x, y)
	}
	if t == imax {
		return b.choose(b.do(cmgt.of(signed), size, y, x), y, x)
	}
	return b.choose(b.do(cmgt.of(signed), size, x, y), y, x)
}

func (b *builder) shiftLeft(size int, x *reg, count int) *reg {
	if count == 0 {
		return x
	}
	if def, signed := b.madeBy(x, size/2, xtl); def != nil && count < 4*size {
		return b.apply(operation{shll.of(signed), size / 2, count, def.upper}, def.in[0])
	}
	return b.apply(operation{op: shl, size: size, count: count}, x)
}

func (b *builder) shiftRight(signed bool, size int, x *reg, count int) *reg {
	if count == 0 {
		return x
	}
	return b.apply(operation{op: shr.of(signed), size: size, count: count}, x)
}

// complemented returns what r is the complement of, or nil.
func (b *builder) complemented(r *reg) *reg {
	if def := b.made(r, 1, mvn); def != nil {
		return def.in[0]
	}
	return nil
}

func (b *builder) not(x *reg) *reg {
	if r := b.complemented(x); r != nil {
		return r
	}
	return b.do(mvn, 1, x)
}

// connect is plain, which is and or orr. withNot is that with its second operand complemented, and dual the other of the two.
func (b *builder) connect(plain, withNot, dual *op, x, y *reg) *reg {
	switch notX, notY := b.complemented(x), b.complemented(y); {
	case x == y:
		return x
	case notX != nil && notY != nil:
		return b.not(b.do(dual, 1, notX, notY))
	case notX != nil:
		return b.do(withNot, 1, y, notX)
	case notY != nil:
		return b.do(withNot, 1, x, notY)
	}
	return b.do(plain, 1, x, y)
}

func (b *builder) and(x, y *reg) *reg { return b.connect(and, bic, orr, x, y) }
func (b *builder) or(x, y *reg) *reg  { return b.connect(orr, orn, and, x, y) }

func (b *builder) xor(x, y *reg) *reg {
	if y.is(1, -1) {
		return b.not(x)
	}
	return b.do(eor, 1, x, y)
}

// choose returns x where a mask holds, and y elsewhere.
func (b *builder) choose(mask, x, y *reg) *reg {
	if opposite := b.complemented(mask); opposite != nil {
		mask, x, y = opposite, y, x
	}
	switch {
	case y.is(1, 0):
		return b.do(and, 1, x, mask)
	case x.is(1, 0):
		return b.do(bic, 1, y, mask)
	case x.is(1, -1):
		return b.do(orr, 1, y, mask)
	}
	return b.result(vectorClass, &inst{text: "choose", in: []*reg{mask, x, y}, chooses: true})
}

func (b *builder) onesCount(size int, x *reg) *reg {
	x = b.do(cnt, 1, x)
	for from := 1; from < size; from *= 2 {
		x = b.do(addlp.unsigned, from, x)
	}
	return x
}

// leadingZeros counts the low half of 64 bits only if the high half is zero.
func (b *builder) leadingZeros(size int, x *reg) *reg {
	if size < 8 {
		return b.do(clz, size, x)
	}
	halves, empty := b.do(clz, 4, x), b.do(cmeq, 4, x, b.splat(1, 0))
	return b.add(8, b.and(halves, b.shiftRight(false, 8, empty, 32)), b.shiftRight(false, 8, halves, 32))
}

func (b *builder) rotate(size int, x, count *reg) *reg {
	if n, ok := count.uniform(size); ok && n == 0 {
		return x
	} else if ok {
		return b.apply(operation{op: sra.unsigned, size: size, count: 8*size - int(n)}, x, b.shiftLeft(size, x, int(n)))
	}
	back := b.do(sub, size, count, b.splat(size, int64(8*size)))
	return b.or(b.do(shlBy.unsigned, size, x, count), b.do(shlBy.unsigned, size, x, back))
}

func (b *builder) reverseBytes(size int, x *reg) *reg {
	if size == 1 {
		return x
	}
	return b.do(map[int]*op{2: rev16, 4: rev32, 8: rev64}[size], 1, x)
}
