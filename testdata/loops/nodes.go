package loops

// These are the nodes and drivers that the cases in trees.go use.

type expr interface {
	eval(i int) float64
	size() int
}

type operator interface{ apply(x, y float64) float64 }

type (
	plusOp  struct{}
	timesOp struct{}
)

func (plusOp) apply(x, y float64) float64  { return x + y }
func (timesOp) apply(x, y float64) float64 { return float64(x * y) }

// values is a leaf by value, and column one behind a pointer.
type values []float64

func (v values) eval(i int) float64 { return v[i] }
func (v values) size() int          { return len(v) }
func (v values) plus(e expr) *pair  { return &pair{v, e, plusOp{}} }
func (v values) times(e expr) *pair { return &pair{a: v, b: e, op: timesOp{}} }

type column struct {
	n    int
	data []float64
}

func (c *column) eval(i int) float64 { return c.data[i] }
func (c *column) size() int          { return c.n }

type number float64

func (c number) eval(int) float64 { return float64(c) }
func (number) size() int          { return 1 << 30 }

type pair struct {
	a, b expr
	op   operator
}

func (p *pair) eval(i int) float64 { return p.op.apply(p.a.eval(i), p.b.eval(i)) }
func (p *pair) size() int          { return min(p.a.size(), p.b.size()) }

type negated struct{ expr }

func (n negated) eval(i int) float64 { return -n.expr.eval(i) }

// checkedSum tests the shapes, and remembers the length.
type checkedSum struct {
	a, b expr
	n    int
}

func newCheckedSum(a, b expr) expr {
	if a.size() != b.size() {
		panic("shapes differ")
	}
	s := new(checkedSum)
	s.a, s.b, s.n = a, b, a.size()
	return s
}

func (s *checkedSum) eval(i int) float64 { return s.a.eval(i) + s.b.eval(i) }
func (s *checkedSum) size() int          { return s.n }

// counting changes as it is evaluated.
type counting struct {
	expr
	calls int
}

func (c *counting) size() int { c.calls++; return c.expr.size() - c.calls }

func (v values) assign(e expr) {
	for i := range v { // want unchanged call
		v[i] = e.eval(i)
	}
}

func (c *column) assign(e expr) {
	if e.size() < c.n {
		panic("too short")
	}
	for i := 0; i < c.n; i++ { // want unchanged call
		c.data[i] = e.eval(i)
	}
}

func extremes(e expr) (lo, hi float64) {
	n := e.size()
	if n <= 0 {
		return 0, 0
	}
	lo, hi = e.eval(0), e.eval(0)
	for i := 1; i < n; i++ { // want unchanged call
		v := e.eval(i)
		lo, hi = min(lo, v), max(hi, v)
	}
	return lo, hi
}

func sumOf(e expr) (sum float64) {
	n := e.size()
	for i := range n { // want unchanged call
		sum += e.eval(i)
	}
	return sum
}

// Generic nodes have no interface values in them.

type evaluator[T any] interface{ at(i int) T }

type slab[T any] []T

func (s slab[T]) at(i int) T { return s[i] }

type difference[T ~int32 | ~float32, A, B evaluator[T]] struct {
	a A
	b B
}

func (d difference[T, A, B]) at(i int) T { return d.a.at(i) - d.b.at(i) }

func fillWith[T any, E evaluator[T]](w []T, e E) {
	for i := range w { // want unchanged call
		w[i] = e.at(i)
	}
}

// A term is a tree of one type.
type term struct {
	op          string
	left, right *term
	data        []int32
}

func (t *term) eval(i int) int32 {
	if t.left == nil {
		return t.data[i]
	}
	switch x, y := t.left.eval(i), t.right.eval(i); t.op {
	case "+", "plus":
		return x + y
	case "&":
		return x & y
	default:
		panic("no such operator")
	}
}

func (t *term) into(w []int32) {
	for i := range w { // want unchanged call
		w[i] = t.eval(i)
	}
}

// A field is a tree of closures.
type field func(i int) int32

func fieldOf(x []int32) field          { return func(i int) int32 { return x[i] } }
func (f field) shifted(by int) field   { return func(i int) int32 { return f(i + by) } }
func (f field) xor(g field) field      { return func(i int) int32 { return f(i) ^ g(i) } }
func (f field) eval(i int) (v float64) { return float64(f(i)) }

func tabulate[T any](w []T, f func(int) T) {
	for i := range w { // want unchanged call
		w[i] = f(i)
	}
}

func visit(x []int32, f func(int32)) {
	for _, v := range x { // want unchanged call
		f(v)
	}
}

type surface interface{ at(i, j int) float32 }

type sheet struct {
	rows, cols int
	data       []float32
}

func (s *sheet) at(i, j int) float32 { return s.data[i*s.cols+j] }

type overlay struct{ a, b surface }

func (o overlay) at(i, j int) float32 { return o.a.at(i, j) - o.b.at(i, j) }

func (s *sheet) assign(e surface) {
	for i := 0; i < s.rows; i++ { // want unchanged outer-loop
		for j := 0; j < s.cols; j++ { // want unchanged call
			s.data[i*s.cols+j] = e.at(i, j)
		}
	}
}

func collect(e expr) values {
	out := make(values, e.size())
	for i := range out { // want unchanged call
		out[i] = e.eval(i)
	}
	return out
}

func newColumn(e expr, n int) (*column, error) {
	c := &column{n: n, data: make([]float64, n)}
	c.assign(e)
	return c, nil
}

// buffered is safe where v overlaps the leaves of e.
func (v values) buffered(e expr) {
	scratch := make([]float64, len(v))
	for i := range scratch { // want unchanged call
		scratch[i] = e.eval(i)
	}
	for i := range v { // want vectorized
		v[i] = scratch[i]
	}
}
