package array

// Merge returns x where mask is true and y elsewhere. It computes both in full.
func Merge[T any, R Rank](x, y Expr[T, R], mask Expr[bool, R]) Expr[T, R] {
	return ternary("Merge", x, y, mask, func(dst, x, y []T, mask []bool) {
		x, y, mask = x[:len(dst)], y[:len(dst)], mask[:len(dst)]
		for i := range dst {
			if mask[i] {
				dst[i] = x[i]
			} else {
				dst[i] = y[i]
			}
		}
	})
}

// Pack returns a new array of the elements of x where mask is true, in
// row-major order.
func Pack[T any, R Rank](x Expr[T, R], mask Expr[bool, R]) Array1[T] {
	s := shapeOf(common("Pack", x.Shape(), mask.Shape()))
	p := new(pass)
	xs := x.open(p, aligned)
	var packed []T
	scan(p, mask, s.size(), func(mask []bool, pos int) {
		for i, v := range xs.block(pos, len(mask)) {
			if mask[i] {
				packed = append(packed, v)
			}
		}
	})
	p.close()
	return View1(packed, len(packed))
}

// Unpack is the inverse of [Pack]. It returns the elements of packed, in order,
// where mask is true, and field elsewhere. Using it panics if packed has fewer
// elements than mask selects. It is computed in full, into a temporary, when an
// expression that contains it is used.
func Unpack[T any, R Rank](packed Expr[T, Rank1], mask Expr[bool, R], field Expr[T, R]) Expr[T, R] {
	const op = "Unpack"
	s := common(op, mask.Shape(), field.Shape())
	return &recipe[T, R]{s, func(p *pass, _ alignment) *stream[T] {
		full, short := shapeOf(s), shapeOf(packed.Shape())
		_, values := evaluate[T](op, packed, short)
		_, result := evaluate[T](op, field, full)
		count, masking := 0, new(pass)
		scan(masking, mask, len(result), func(mask []bool, pos int) {
			for i, selected := range mask {
				if selected && count < len(values) {
					result[pos+i] = values[count]
				}
				count += oneIf(selected)
			}
		})
		masking.close()
		if count > len(values) {
			panic(short.conflict(op, 0, full, "is too short for the %d true elements of a mask of shape %v", count, full.ints()))
		}
		return sliceStream(p, result)
	}}
}

// Spread returns n copies of x, stacked along a new axis that gets the given
// number. For a vector x, Spread(x, 0, n) has x in each of its n rows, and
// Spread(x, 1, n) in each of its n columns. No copies are stored. If x is not
// an array, it is computed once, into a temporary of its own size.
func Spread[T any, R RankBelow[H], H Rank](x Expr[T, R], axis, n int) Expr[T, H] {
	s := shapeOf(x.Shape())
	if uint(axis) > uint(s.rank) {
		panic(&AxisError{Axis: axis, Shape: s.ints()})
	}
	result := s.with(axis, n)
	result.check("Spread", sizeOf[T]())
	return &recipe[T, H]{rankOf[H](result.dim), func(p *pass, at alignment) *stream[T] {
		var v view[T]
		if a, ok := x.(Array[T, R]); ok {
			v = a.view()
		} else {
			v, _ = evaluate[T]("Spread", x, s)
		}
		v.layout = layout{result, inserted(v.stride, axis, 0)}
		return v.open(p, at)
	}}
}
