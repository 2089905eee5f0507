package array

// A Selector chooses indexes of one axis for Gather and Scatter. It is a
// [Range] or a [List]. To select a single index and drop its axis, call Fix
// first.
type Selector interface {
	// offsets returns a new slice with the offset of each chosen index.
	offsets(l layout, axis int) []int
}

// A List selects the given indexes in the given order. They may repeat.
type List []int

func (list List) offsets(l layout, axis int) []int {
	offsets := make([]int, len(list))
	for k, i := range list {
		if uint(i) >= uint(l.dim[axis]) {
			panic(&IndexError{Shape: l.ints(), index: []int{i}, first: axis})
		}
		offsets[k] = i * l.stride[axis]
	}
	return offsets
}

func (r Range) offsets(l layout, axis int) []int {
	if !r.fits(l.dim[axis]) {
		panic(r.misfit(axis, l.shape))
	}
	first, count, step := r.on(l.dim[axis])
	offsets := make([]int, count)
	for k := range offsets {
		offsets[k] = (first + k*step) * l.stride[axis]
	}
	return offsets
}

// A selection is every combination of the chosen indexes of each axis. It has
// its own copy of them, so a scatter may overwrite a List that it was given.
type selection struct {
	shape
	offsets [maxRank][]int
}

func (l layout) choose(selectors []Selector) *selection {
	s := &selection{shape: shape{rank: l.rank}}
	for axis, selector := range selectors {
		s.offsets[axis] = selector.offsets(l, axis)
		s.dim[axis] = len(s.offsets[axis])
	}
	return s
}

// run returns the rest of the row that holds a position, as offsets from base.
func (s *selection) run(pos int) (base int, offsets []int) {
	index, last := s.index(pos), s.rank-1
	for axis, i := range index[:last] {
		base += s.offsets[axis][i]
	}
	return base, s.offsets[last][index[last]:]
}

func (v view[T]) gather(selectors ...Selector) view[T] {
	s := v.choose(selectors)
	result, elems := allocate[T]("Gather", s.shape)
	for pos := 0; pos < len(elems); {
		base, offsets := s.run(pos)
		for _, offset := range offsets {
			elems[pos] = *advance(v.data, base+offset)
			pos++
		}
	}
	return result
}

func (v view[T]) scatter(x source[T], xShape shape, selectors ...Selector) {
	s := v.choose(selectors)
	s.conform("Scatter", xShape)
	size := s.size()
	if size == 0 {
		return
	}
	v.layout = v.merged()
	p := &pass{dst: v.footprint()}
	in := x.open(p, displaced)
	if p.buffered {
		in = sliceStream(p, in.buffer(p, size))
	}
	for pos := 0; pos < size; {
		base, offsets := s.run(pos)
		for i, value := range in.block(pos, min(len(offsets), blockLen)) {
			*advance(v.data, base+offsets[i]) = value
			pos++
		}
	}
	p.close()
}
