package array

// Map returns f(x), element by element.
//
// The result of f should depend only on its arguments and on data that f does
// not change: the order and number of its calls are unspecified. All calls
// come before an assignment stores anything, so a panic in f changes nothing.
// That takes a temporary as large as the destination.
func Map[A, T any, R Rank](x Expr[A, R], f func(A) T) Expr[T, R] {
	return unforeseeable(unary(x, func(dst []T, x []A) {
		x = x[:len(dst)]
		for i := range dst {
			dst[i] = f(x[i])
		}
	}))
}

// Map2 returns f(x, y), element by element, under the rules of [Map].
func Map2[A, B, T any, R Rank](x Expr[A, R], y Expr[B, R], f func(A, B) T) Expr[T, R] {
	return unforeseeable(binary("Map2", x, y, func(dst []T, x []A, y []B) {
		x, y = x[:len(dst)], y[:len(dst)]
		for i := range dst {
			dst[i] = f(x[i], y[i])
		}
	}))
}

// Map3 returns f(x, y, z), element by element, under the rules of [Map].
func Map3[A, B, C, T any, R Rank](x Expr[A, R], y Expr[B, R], z Expr[C, R], f func(A, B, C) T) Expr[T, R] {
	return unforeseeable(ternary("Map3", x, y, z, func(dst []T, x []A, y []B, z []C) {
		x, y, z = x[:len(dst)], y[:len(dst)], z[:len(dst)]
		for i := range dst {
			dst[i] = f(x[i], y[i], z[i])
		}
	}))
}

// Map4 returns f(w, x, y, z), element by element, under the rules of [Map].
func Map4[A, B, C, D, T any, R Rank](w Expr[A, R], x Expr[B, R], y Expr[C, R], z Expr[D, R],
	f func(A, B, C, D) T,
) Expr[T, R] {
	const op = "Map4"
	s := common(op, common(op, common(op, w.Shape(), x.Shape()), y.Shape()), z.Shape())
	return unforeseeable(&recipe[T, R]{s, func(p *pass, at alignment) *stream[T] {
		ws, xs, ys, zs := w.open(p, at), x.open(p, at), y.open(p, at), z.open(p, at)
		return computed(p, func(dst []T, pos int) {
			n := len(dst)
			w, x, y, z := ws.block(pos, n)[:n], xs.block(pos, n)[:n], ys.block(pos, n)[:n], zs.block(pos, n)[:n]
			for i := range dst {
				dst[i] = f(w[i], x[i], y[i], z[i])
			}
		})
	}})
}
