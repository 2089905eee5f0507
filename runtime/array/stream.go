package array

import "unsafe"

// A source is an expression of any rank.
type source[T any] interface {
	// open prepares to compute the elements, and tells p what that will read.
	// Any panic of the package's own happens here, before anything is stored.
	open(p *pass, at alignment) *stream[T]
}

// A stream yields the elements of an expression by position, a block at a
// time and in any order. It belongs to one pass.
//
// Every operation stores its block to memory before the next one reads it.
// That is what keeps gc from fusing a product with a sum.
type stream[T any] struct {
	compute func(dst []T, pos int) // nil if the elements are stored
	stored  view[T]                // merged
	buf     []T                    // the last block that was not used in place
	lease
}

func newStream[T any](p *pass) *stream[T] {
	s, pool := recycled[stream[T]]()
	s.lease = p.lend(s, pool)
	return s
}

func (s *stream[T]) reset() *lease {
	s.compute, s.stored.data, s.buf = nil, nil, s.buf[:0]
	return &s.lease
}

// computed returns a stream whose blocks come from a function.
func computed[T any](p *pass, compute func(dst []T, pos int)) *stream[T] {
	s := newStream[T](p)
	s.compute = compute
	return s
}

// stored returns a stream of the elements at data in a merged layout.
func stored[T any](p *pass, data *T, l layout) *stream[T] {
	s := newStream[T](p)
	s.stored = view[T]{data, l}
	return s
}

func (v view[T]) open(p *pass, at alignment) *stream[T] {
	v.layout = v.merged()
	p.read(v.footprint(), at)
	return stored(p, v.data, v.layout)
}

func sliceStream[T any](p *pass, elems []T) *stream[T] {
	return stored(p, unsafe.SliceData(elems), line(len(elems), 1))
}

// fill puts the elements from pos on into dst, which is at most a block long.
func (s *stream[T]) fill(dst []T, pos int) {
	if s.compute != nil {
		s.compute(dst, pos)
	} else {
		s.stored.load(dst, pos)
	}
}

// block returns the n > 0 elements from pos on. They are read-only, and valid
// until the next call.
func (s *stream[T]) block(pos, n int) []T {
	if s.compute == nil {
		if elems := s.stored.direct(pos, n); elems != nil {
			return elems
		}
		if uniform := s.stored.rank == 1 && s.stored.stride[0] == 0; uniform && n <= len(s.buf) {
			return s.buf[:n]
		}
	}
	if n > cap(s.buf) {
		s.buf = make([]T, n, min(max(n, 2*cap(s.buf)), blockLen))
	}
	s.buf = s.buf[:n]
	s.fill(s.buf, pos)
	return s.buf
}

// drain puts all the elements into dst.
func (s *stream[T]) drain(p *pass, dst []T) {
	for pos := 0; pos < len(dst); {
		n := p.after(pos, len(dst))
		s.fill(dst[pos:pos+n], pos)
		pos += n
	}
}

// buffer computes all the elements into a temporary that lasts as long as p.
func (s *stream[T]) buffer(p *pass, size int) []T {
	t, pool := recycled[temporary[T]]()
	t.lease = p.lend(t, pool)
	if !suits(cap(t.elems), size) {
		t.elems = make([]T, size)
	}
	s.drain(p, t.elems[:size])
	return t.elems[:size]
}

// A temporary holds a whole result until it is safe to store.
type temporary[T any] struct {
	elems []T
	lease
}

func (t *temporary[T]) reset() *lease { return &t.lease }

// scan opens x in p and calls visit on each block in order.
func scan[T any](p *pass, x source[T], size int, visit func(block []T, pos int)) {
	s := x.open(p, aligned)
	for pos := 0; pos < size; {
		n := p.after(pos, size)
		visit(s.block(pos, n), pos)
		pos += n
	}
}
