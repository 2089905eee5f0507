package array

const (
	// blockLen is the number of elements that one operation computes at a time:
	// enough to hide the calls between operations, and few enough that the
	// blocks of a whole expression stay in the first-level cache.
	blockLen = 512

	// minRow is the shortest row that is worth a block of its own. It is faster
	// to copy shorter ones together.
	minRow = 48
)

// A pass is one evaluation of an expression. While the operands are opened it
// learns how to cut the work into blocks, and in which order it may store them.
type pass struct {
	dst  footprint // zero if the result goes to new memory
	row  int       // if not 0, blocks end at its multiples, to be used in place
	lent recyclable

	forward  bool // blocks must be stored from first to last
	backward bool // blocks must be stored from last to first
	buffered bool // nothing may be stored until everything is computed
}

// An alignment tells which elements of an operand go into one of the result.
type alignment bool

const (
	aligned   alignment = true  // only the one at the same position
	displaced alignment = false // any
)

// fit makes blocks end where the adjacent elements of a merged layout do. All
// rows of a pass are products of the same last extents, so the shortest divides
// the others.
func (p *pass) fit(l *layout) {
	last := l.rank - 1
	if row := l.dim[last]; last > 0 && l.stride[last] == 1 && row >= minRow && (p.row == 0 || row < p.row) {
		p.row = row
	}
}

// read records that the pass reads an array.
func (p *pass) read(src footprint, at alignment) {
	p.fit(&src.layout)
	dst := &p.dst
	if p.buffered || !dst.overlaps(&src) {
		return
	}
	switch {
	case at == displaced || src.elemSize != dst.elemSize || src.layout != dst.layout:
		p.buffered = true
	case src.data == dst.data:
		// Each element is read just before it is written.
	case !dst.ascending():
		p.buffered = true
	case uintptr(src.data) > uintptr(dst.data):
		p.forward = true
	default:
		p.backward = true
	}
	p.buffered = p.buffered || p.forward && p.backward
}

// after returns the length of the block that starts at pos.
func (p *pass) after(pos, size int) int {
	if p.row != 0 {
		return min(blockLen, p.row-pos%p.row)
	}
	return min(blockLen, size-pos)
}

// before returns the length of the block that ends at end.
func (p *pass) before(end int) int {
	if p.row != 0 {
		return min(blockLen, (end-1)%p.row+1)
	}
	return min(blockLen, end)
}
