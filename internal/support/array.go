package support

import "unsafe"

// Bind stores v in *p, as a part of a condition.
func Bind[T interface{}](p *T, v T) bool {
	*p = v
	return true
}

// Drop evaluates its argument, as a part of a condition.
func Drop[T interface{}](T) bool { return true }

// Fetch returns what a condition has left in *p.
func Fetch[T interface{}](_ bool, p *T) T { return *p }

// Modest reports whether a shape has elements, and so few that the array library is sure to accept it.
func Modest[T interface{}](extents ...int) bool {
	var element *T
	room := int(^uint(0)>>1) / int(unsafe.Sizeof(*element))
	if room>>31 != 0 {
		room = 1<<31 - 1
	}
	for _, n := range extents {
		if n <= 0 || n > room {
			return false
		}
		room /= n
	}
	return true
}

// Greatest returns the value that no other of its type exceeds.
func Greatest[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr | ~float32 | ~float64]() T {
	var zero T
	one := zero + 1
	switch {
	case one/2 > zero:
		return one / zero
	case zero-one > zero:
		return zero - one
	}
	return T(^uint64(0) >> (65 - 8*unsafe.Sizeof(zero)))
}

// Least is the opposite of Greatest.
func Least[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr | ~float32 | ~float64]() T {
	return -Greatest[T]() - 1
}

// Unspoilt reports whether storing n adjacent elements in order never changes one of x before it is read.
func Unspoilt[W, X interface{}](w *W, x *X, n int) bool {
	ahead := uintptr(unsafe.Pointer(x)) - uintptr(unsafe.Pointer(w))
	if unsafe.Sizeof(*w) == unsafe.Sizeof(*x) && ahead == 0 {
		return true
	}
	return -ahead >= uintptr(n)*unsafe.Sizeof(*x) && (unsafe.Sizeof(*w) == unsafe.Sizeof(*x) || ahead >= uintptr(n)*unsafe.Sizeof(*w))
}

// Move takes a pointer to another place in its object. Were it stored as a pointer, that object would escape.
func Move(p *unsafe.Pointer, bytes int) { *(*int)(unsafe.Pointer(p)) += bytes }

// Arrange simplifies a walk over some arrays with the extents n, none of them 0. Array a starts at p[a],
// and its strides in bytes are s[a*len(n):]. Axes that continue each other are joined, and the first ones get extent 1.
// If any order will do, the walk goes up through the memory of the first array.
func Arrange(n, s []int, p []unsafe.Pointer, anyOrder bool) {
	rank := len(n)
	if rank == 2 && n[0] == 1 && n[1] > 1 && len(s) > 0 && s[1] > 0 { // a vector, as a rule
		for at := 0; at < len(s); at += rank {
			s[at] = 0
		}
		return
	}
	for k := 0; anyOrder && len(p) > 0 && k < rank; k++ {
		if s[k] < 0 && n[k] > 1 {
			for a := range p {
				Move(&p[a], s[a*rank+k]*(n[k]-1))
				s[a*rank+k] = -s[a*rank+k]
			}
		}
		// A stride of 0 counts as the greatest.
		for j := k; j > 0 && uint(s[j-1]-1) < uint(s[j]-1); j-- {
			n[j-1], n[j] = n[j], n[j-1]
			for at := j; at < len(s); at += rank {
				s[at-1], s[at] = s[at], s[at-1]
			}
		}
	}
	first := rank // of the axes that are done
	for k := rank - 1; k >= 0; k-- {
		extent, continues := n[k], first < rank
		for at := 0; continues && at < len(s); at += rank {
			continues = s[at+k] == s[at+first]*n[first]
		}
		switch n[k] = 1; {
		case continues:
			n[first] *= extent
		case extent > 1:
			first--
			n[first] = extent
			for at := 0; at < len(s); at += rank {
				s[at+first] = s[at+k]
			}
		}
	}
	for k := 0; k < first; k++ {
		for at := k; at < len(s); at += rank {
			s[at] = 0
		}
	}
}

// InPlace reports whether a walk that Arrange has put in order can store into its first array as it goes:
// whether it never changes an element of another before reading it.
func InPlace(n, s []int, p []unsafe.Pointer, size []uintptr) bool {
	rank, outer, span := len(n), 0, int(size[0])
	for k := rank - 1; k >= 0; k-- {
		if n[k] > 1 {
			outer, span = k, span+s[k]*(n[k]-1)
		}
	}
	row := span - s[outer]*(n[outer]-1)
	for a := 1; a < len(p); a++ {
		ahead := int(uintptr(p[a]) - uintptr(p[0]))
		from, to, alike := ahead, ahead+int(size[a]), size[a] == size[0]
		for k, stride := range s[a*rank:][:rank] {
			if alike = alike && stride == s[k]; stride < 0 {
				from += stride * (n[k] - 1)
			} else {
				to += stride * (n[k] - 1)
			}
		}
		if uint(to-1) >= uint(to-from+span-1) || alike && ahead >= 0 {
			continue
		}
		// The rows of the two may take turns, as columns of one matrix do.
		if !alike || s[outer] == 0 {
			return false
		}
		if column := -ahead % s[outer]; column < row || column+row > s[outer] {
			return false
		}
	}
	return true
}

// Dense gives a walk's first array the strides of adjacent elements.
func Dense(n, s []int, size uintptr) {
	for k, stride := len(n)-1, int(size); k >= 0; k-- {
		s[k], stride = stride, stride*n[k]
	}
}

// Advance takes a walk to its next index on the first len(index) axes. After the last it is back at the start, and reports false.
func Advance(index, n, s []int, p []unsafe.Pointer) bool {
	for k := len(index) - 1; k >= 0; k-- {
		steps := 1
		if index[k] == n[k]-1 {
			steps = -index[k]
		}
		index[k] += steps
		for a := range p {
			Move(&p[a], steps*s[a*len(n)+k])
		}
		if steps > 0 {
			return true
		}
	}
	return false
}

// Rows returns m rows of n adjacent elements, which start stride bytes apart from p on:
// a slice that holds them, and in it the index of the first and the distance to the next.
func Rows[T interface{}](p unsafe.Pointer, m, n, stride int) (elements []T, first, next int) {
	next = stride / int(unsafe.Sizeof(*(*T)(p)))
	reach := next * (m - 1)
	if reach < 0 {
		return unsafe.Slice((*T)(unsafe.Add(p, stride*(m-1))), n-reach), -reach, next
	}
	return unsafe.Slice((*T)(p), n+reach), 0, next
}

// Scatter copies adjacent elements into the array at p, whose extents are n and whose strides in bytes are s.
func Scatter[T interface{}](from []T, n, s []int, p unsafe.Pointer) {
	if len(n) == 1 && s[0] == int(unsafe.Sizeof(from[0])) {
		copy(unsafe.Slice((*T)(p), n[0]), from)
		return
	}
	part := len(from) / n[0]
	for i := 0; i < n[0]; i++ {
		if at := unsafe.Add(p, i*s[0]); len(n) == 1 {
			*(*T)(at) = from[i]
		} else {
			Scatter(from[i*part:][:part], n[1:], s[1:], at)
		}
	}
}
