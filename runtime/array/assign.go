package array

func (v view[T]) assign(x source[T], xShape shape) {
	v.conform("Assign", xShape)
	v.layout = v.merged()
	size := v.size()
	p := &pass{dst: v.footprint()}
	p.fit(&v.layout)
	in := x.open(p, aligned)
	switch {
	case p.buffered:
		v.store(in.buffer(p, size), 0)
	case p.backward:
		for end := size; end > 0; {
			n := p.before(end)
			end -= n
			v.store(in.block(end, n), end)
		}
	default:
		for pos := 0; pos < size; {
			n := p.after(pos, size)
			if dst := v.direct(pos, n); dst != nil {
				in.fill(dst, pos)
			} else {
				v.store(in.block(pos, n), pos)
			}
			pos += n
		}
	}
	p.close()
}

func (v view[T]) fill(value T) {
	v.layout = v.merged()
	for pos, size := 0, v.size(); pos < size; {
		offset, n, stride := v.run(pos)
		for i := range n {
			*advance(v.data, offset+i*stride) = value
		}
		pos += n
	}
}

// evaluate computes x into a new array of a shape with the same size.
func evaluate[T any](op string, x source[T], s shape) (view[T], []T) {
	v, elems := allocate[T](op, s)
	p := new(pass)
	x.open(p, aligned).drain(p, elems)
	p.close()
	return v, elems
}

func reshape[T any](x source[T], from, to shape) view[T] {
	to.check("Reshape", sizeOf[T]())
	if from.size() != to.size() {
		panic(from.conflict("Reshape", -1, to, "has %d elements, but shape %v has %d", from.size(), to.ints(), to.size()))
	}
	v, _ := evaluate("Reshape", x, to)
	return v
}

// AddAssign adds x to dst, element by element.
func AddAssign[T Number, R Rank](dst Array[T, R], x Expr[T, R]) { dst.Assign(Add(dst, x)) }

// SubAssign subtracts x from dst, element by element.
func SubAssign[T Number, R Rank](dst Array[T, R], x Expr[T, R]) { dst.Assign(Sub(dst, x)) }

// MulAssign multiplies dst by x, element by element.
func MulAssign[T Number, R Rank](dst Array[T, R], x Expr[T, R]) { dst.Assign(Mul(dst, x)) }

// DivAssign divides dst by x, element by element, as [Div] does.
func DivAssign[T Number, R Rank](dst Array[T, R], x Expr[T, R]) { dst.Assign(Div(dst, x)) }
