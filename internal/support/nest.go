package support

import "unsafe"

// Blocks returns how many rows and lanes one call of a tile's kernel should do, since it cannot be preempted.
// A tile has the given rows and panel, and does work in each element. mostRows is 0 if rows must be done whole and in turn.
//
//go:noinline
func Blocks(lanes, work, rows, panel, mostRows int64, onePanel bool) (rowStep, laneStep int64) {
	elements := 1 << 23 / work
	if mostRows == 0 {
		rowStep = elements / lanes
	} else if rowStep = elements / panel; rowStep > mostRows {
		rowStep = mostRows
	}
	if rowStep -= rowStep % rows; rowStep == 0 {
		rowStep = rows
	}
	if laneStep = elements / rowStep; laneStep >= lanes && !onePanel {
		return rowStep, lanes
	}
	if laneStep -= laneStep % panel; laneStep == 0 || onePanel {
		laneStep = panel
	}
	return rowStep, laneStep
}

// WithScratch calls f with at least the given bytes of stack, at most 127 KiB, aligned for any vector.
// Go clears the memory, so there are several sizes.
func WithScratch(bytes int64, f func(unsafe.Pointer)) {
	switch {
	case bytes == 0:
		f(nil)
	case bytes <= 4<<10:
		Scratch[[4<<10 + 64]uint8](f)
	case bytes <= 20<<10:
		Scratch[[20<<10 + 64]uint8](f)
	case bytes <= 60<<10:
		Scratch[[60<<10 + 64]uint8](f)
	default:
		Scratch[[127<<10 + 64]uint8](f)
	}
}

// WithRows calls f with room on the stack for the given number of pointers, at most 16,000.
func WithRows(count int64, f func(unsafe.Pointer)) {
	switch {
	case count <= 300:
		Scratch[[300 + 8]unsafe.Pointer](f)
	case count <= 2500:
		Scratch[[2500 + 8]unsafe.Pointer](f)
	default:
		Scratch[[16000 + 8]unsafe.Pointer](f)
	}
}

// Scratch calls f with an aligned address in a variable of type T. Were gc to see that, it would move the variable to the heap.
//
//go:noinline
func Scratch[T interface{}](f func(unsafe.Pointer)) {
	var memory T
	address := (uintptr(unsafe.Pointer(&memory)) + 63) &^ 63
	f(*(*unsafe.Pointer)(unsafe.Pointer(&address)))
	Keep(unsafe.Pointer(&memory))
}

// Keep makes gc keep a variable until now.
//
//go:noinline
func Keep(unsafe.Pointer) {}

// CopyRows copies the pointers of count slice headers to the stack, and reports whether all have the given length.
// It moves them as numbers, so that the rows do not escape.
func CopyRows(to, headers unsafe.Pointer, count, stride, length int64) bool {
	for i := int64(0); i < count; i++ {
		header := *(*[2]uintptr)(unsafe.Add(headers, i*stride))
		if int64(header[1]) != length {
			return false
		}
		*(*uintptr)(unsafe.Add(to, i*8)) = header[0]
	}
	return true
}

// ShareRows is CopyRows for a copy on the heap, which other goroutines may read.
func ShareRows(to, headers unsafe.Pointer, count, stride, length int64) bool {
	for i := int64(0); i < count; i++ {
		header := *(*[]uint8)(unsafe.Add(headers, i*stride))
		if int64((*[2]uintptr)(unsafe.Pointer(&header))[1]) != length {
			return false
		}
		*(*unsafe.Pointer)(unsafe.Add(to, i*8)) = unsafe.Pointer(unsafe.SliceData(header))
	}
	return true
}

// RowsApart reports whether the first of some extents shares no byte with the others. An extent is the bytes
// from shape[1] up to shape[2] after each of shape[0] pointers in its list, or after the list's own address if that count is 0.
// If sorted is not nil, the rows of the first must also be apart from each other, and it has room for them.
// Rows that are out of order then count as apart only if maySort.
//
// It calls nothing, so the stack, which the rows may be in, does not move.
//
//go:noinline
func RowsApart(sorted unsafe.Pointer, maySort bool, lists []unsafe.Pointer, shapes [][3]int64) bool {
	const most = 1 << 40
	count, lo, hi := shapes[0][0], shapes[0][1], shapes[0][2]
	rows := (*[most]int64)(lists[0])[:count]
	rises := true
	for i := int64(1); i < count && rises; i++ {
		rises = rows[i-1]+hi <= rows[i]+lo
	}
	if !rises && sorted != nil {
		if !maySort {
			return false
		}
		original := rows
		rows = (*[most]int64)(sorted)[:count]
		for i := int64(0); i < count; i++ {
			rows[i] = original[i]
		}
		for gap := count/3 + 1; ; gap = gap/3 + 1 { // Shell's sort
			for i := gap; i < count; i++ {
				row, j := rows[i], i
				for ; j >= gap && rows[j-gap] > row; j -= gap {
					rows[j] = rows[j-gap]
				}
				rows[j] = row
			}
			if gap == 1 {
				break
			}
		}
		for i := int64(1); i < count; i++ {
			if rows[i-1]+hi > rows[i]+lo {
				return false
			}
		}
		rises = true
	}
	for k, list := range lists[1:] {
		shape, at := shapes[k+1], int64(0)
		for i := int64(0); i == 0 || i < shape[0]; i++ {
			start := int64(uintptr(list))
			if shape[0] > 0 {
				start = (*[most]int64)(list)[i]
			}
			// A row meets the extent if it starts between these.
			after, before := start+shape[1]-hi, start+shape[2]-lo
			switch {
			case !rises:
				for _, row := range rows {
					if after < row && row < before {
						return false
					}
				}
			case before <= rows[0] || rows[count-1] <= after:
			default:
				// Find the first row past after. Rows that were made together are likely where the last was, or next to it.
				if rows[at] <= after {
					at++
				}
				if rows[at] <= after || at > 0 && rows[at-1] > after {
					at = 0
					for end := count - 1; at < end; {
						if middle := (at + end) >> 1; rows[middle] > after {
							end = middle
						} else {
							at = middle + 1
						}
					}
				}
				if rows[at] < before {
					return false
				}
			}
		}
	}
	return true
}

// Parallel calls f for parts of a range, in goroutines, and waits for them.
// A part is a multiple of unit long, and has enough of the work to be worth a goroutine.
func Parallel(from, to, unit, work int64, f func(from, to int64)) {
	parts := work>>18 + 1
	if parts > 128 {
		parts = 128
	}
	step := ((to-from-1)/parts/unit + 1) * unit
	if step >= to-from {
		f(from, to)
		return
	}
	done, started := make(chan bool, parts), 0
	for ; to-from > step; from += step {
		go func(from int64) {
			f(from, from+step)
			done <- true
		}(from)
		started++
	}
	for f(from, to); started > 0; started-- {
		<-done
	}
}
