package array

// A Range selects evenly spaced indexes of one axis. The zero Range is [Whole].
type Range struct {
	lo, hi  int
	skip    int // the step less 1, so that the zero value has step 1
	bounded bool
}

// Span returns the indexes from lo up to but not including hi. As in a slice
// expression, an axis of extent n needs 0 <= lo <= hi <= n.
func Span(lo, hi int) Range { return Range{lo: lo, hi: hi, bounded: true} }

// Whole returns every index of an axis.
func Whole() Range { return Range{} }

// By returns r with the given step, which must not be 0. A negative step
// starts from the last index and goes backward: Span(1, 6).By(2) is 1, 3, 5 and
// Span(0, 6).By(-2) is 5, 3, 1.
func (r Range) By(step int) Range {
	r.skip = step - 1
	return r
}

// fits reports whether r is valid on an axis of the given extent.
func (r Range) fits(extent int) bool {
	return r.skip != -1 && 0 <= r.lo && r.lo <= r.hi && r.hi <= extent
}

// on returns the indexes that r selects from an axis that it fits. It leaves
// out a start or step that no element uses, since that could take an address
// out of its allocation or overflow a stride.
func (r Range) on(extent int) (first, count, step int) {
	if r.bounded {
		extent = r.hi
	}
	if r.lo == extent {
		return 0, 0, 1
	}
	step = r.skip + 1
	if step == 1 {
		return r.lo, extent - r.lo, 1
	}
	first, count = r.lo, 1+(extent-1-r.lo)/step
	if step < 0 {
		first, count = extent-1, 1-(extent-1-r.lo)/step
	}
	if count == 1 {
		step = 1
	}
	return first, count, step
}

func (r Range) misfit(axis int, s shape) *RangeError {
	if !r.bounded {
		r.hi = s.dim[axis]
	}
	return &RangeError{Axis: axis, Lo: r.lo, Hi: r.hi, Step: r.skip + 1, Shape: s.ints()}
}
