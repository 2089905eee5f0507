// Package lazy is the other package of the generated programs: expression trees, and small functions.
package lazy

// barrier is as in the prelude.
var barrier = func() {}

func Clamp[T Number](x, lo, hi T) T {
	switch {
	case x < lo:
		return lo
	case x > hi:
		return hi
	}
	return x
}

func Lerp[T Number](x, y, t T) T { return x + t*(y-x) }

type Dual[T Number] struct{ v, d T }

func NewDual[T Number](v, d T) Dual[T]    { return Dual[T]{v, d} }
func (a Dual[T]) Times(b Dual[T]) Dual[T] { return Dual[T]{a.v * b.v, a.v*b.d + a.d*b.v} }
func (a Dual[T]) Slope() T                { return a.d }

type Expr[T Number] interface {
	Eval(i int) T
	Len() int
}

const endless = 1 << 20

type Slice[T Number] struct{ data []T }

func Of[T Number](data []T) Slice[T] { return Slice[T]{data} }
func (s Slice[T]) Eval(i int) T      { return s.data[i] }
func (s Slice[T]) Len() int          { return len(s.data) }

type Column[T Number] struct {
	N    int
	Data []T
}

func (c *Column[T]) Eval(i int) T { return c.Data[i] }
func (c *Column[T]) Len() int     { return min(c.N, len(c.Data)+1) }

type Constant[T Number] struct{ Value T }

func (c Constant[T]) Eval(int) T { return c.Value }
func (c Constant[T]) Len() int   { return endless }

type Func[T Number] func(i int) T

func (f Func[T]) Eval(i int) T { return f(i) }
func (f Func[T]) Len() int     { return endless }

type Sum[T Number] struct{ A, B Expr[T] }

func (s Sum[T]) Eval(i int) T { return s.A.Eval(i) + s.B.Eval(i) }
func (s Sum[T]) Len() int     { return min(s.A.Len(), s.B.Len()) }

type Zipped[T Number] struct {
	Expr[T]
	Other Expr[T]
	Op    func(x, y T) T
}

func (z *Zipped[T]) Eval(i int) T { return z.Op(z.Expr.Eval(i), z.Other.Eval(i)) }

func Zip[T Number](a, b Expr[T], op func(x, y T) T) *Zipped[T] { return &Zipped[T]{a, b, op} }
func Times[T Number](a, b Expr[T]) Expr[T]                     { return Zip(a, b, product[T]) }
func product[T Number](x, y T) T                               { return x * y }

func Shift[T Number](a Expr[T], by int) Expr[T] {
	return Func[T](func(i int) T { return a.Eval(i + by) })
}

type sized[T Number] struct {
	Expr[T]
	n int
}

func (s *sized[T]) Len() int { return s.n }

// Sized tests the length of a when it is called, and remembers it.
func Sized[T Number](a Expr[T]) Expr[T] {
	if a.Len()%8 == 5 {
		panic("bad shape")
	}
	return &sized[T]{a, a.Len()}
}

func (s Slice[T]) Assign(e Expr[T]) {
	for i := range s.data {
		s.data[i] = e.Eval(i)
	}
}

func (c *Column[T]) Update(e Expr[T]) bool {
	if e.Len() < c.N {
		return false
	}
	for i := 0; i < c.N; i++ {
		c.Data[i] -= e.Eval(i)
	}
	return true
}

func Total[T Number](e Expr[T], n int) (sum T) {
	for i := range min(n, e.Len()) {
		sum += e.Eval(i)
	}
	return sum
}
