package array

// CShift returns x shifted circularly along an axis of extent n: element i of
// the result is element (i + shift) mod n of x. As in Fortran, a positive shift
// moves elements toward index 0.
func CShift[T any, R Rank](x Expr[T, R], axis, shift int) Expr[T, R] {
	s := shapeOf(x.Shape())
	s.checkAxis(axis)
	n, inner := max(s.dim[axis], 1), s.inner(axis)
	if shift %= n; shift < 0 {
		shift += n
	}
	return &recipe[T, R]{x.Shape(), func(p *pass, _ alignment) *stream[T] {
		xs := x.open(p, displaced)
		return rotate(p, xs, xs, n*inner, shift*inner)
	}}
}

// EOShift returns x shifted end-off along an axis: element i of the result is
// element i + shift of x where that exists, and boundary elsewhere.
func EOShift[T any, R Rank](x Expr[T, R], axis, shift int, boundary T) Expr[T, R] {
	s := shapeOf(x.Shape())
	s.checkAxis(axis)
	n, inner := s.dim[axis], s.inner(axis)
	shift = min(max(shift, -n), n)
	return &recipe[T, R]{x.Shape(), func(p *pass, _ alignment) *stream[T] {
		xs, outside := x.open(p, displaced), Scalar(x, boundary).open(p, displaced)
		if shift < 0 {
			return rotate(p, outside, xs, n*inner, (n+shift)*inner)
		}
		return rotate(p, xs, outside, n*inner, shift*inner)
	}}
}

// rotate cuts the positions into periods. Each period of the result is that of
// head from cut on, followed by that of tail up to cut.
func rotate[T any](p *pass, head, tail *stream[T], period, cut int) *stream[T] {
	return computed(p, func(dst []T, pos int) {
		for len(dst) > 0 {
			var n int
			if i, seam := pos%period, period-cut; i < seam {
				n = min(len(dst), seam-i)
				head.fill(dst[:n], pos+cut)
			} else {
				n = min(len(dst), period-i)
				tail.fill(dst[:n], pos-seam)
			}
			dst, pos = dst[n:], pos+n
		}
	})
}
