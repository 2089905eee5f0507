package support

import (
	"math"
	"slices"
	"testing"
	"unsafe"

	"pgregory.net/rapid"
)

// walk is some arrays in one buffer, as Arrange takes them.
type walk struct {
	n, s []int
	p    []unsafe.Pointer
}

// drawWalk returns two arrays of int16 that may overlap in any way. The axes of each nest.
func drawWalk(t *rapid.T, buffer []int16) (w walk) {
	w.n = rapid.SliceOfN(rapid.IntRange(1, 3), 2, 4).Draw(t, "extents")
	axes := []int{0, 1, 2, 3}[:len(w.n)]
	for a := range 2 {
		strides, reach := make([]int, len(w.n)), 0
		for _, k := range rapid.Permutation(axes).Draw(t, "order") {
			stride := reach + rapid.SampledFrom([]int{2, 2, 2, 4, 8}).Draw(t, "gap")
			strides[k], reach = stride*rapid.SampledFrom([]int{1, 1, 1, -1}).Draw(t, "sign"), reach+stride*(w.n[k]-1)
		}
		if a > 0 && rapid.Bool().Draw(t, "alike") {
			strides = w.s
		}
		w.s, w.p = append(w.s, strides...), append(w.p, unsafe.Pointer(&buffer[len(buffer)/2+rapid.IntRange(-30, 30).Draw(t, "start")]))
	}
	return w
}

// pairs returns the addresses of the two arrays at each step.
func (w walk) pairs() (all [][2]uintptr) {
	for index := make([]int, len(w.n)); ; {
		all = append(all, [2]uintptr{uintptr(w.p[0]), uintptr(w.p[1])})
		if !Advance(index, w.n, w.s, w.p) {
			return all
		}
	}
}

var walkBuffer = make([]int16, 2000)

func TestArrangedWalks(t *testing.T) {
	inPlace := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		w := drawWalk(t, walkBuffer)
		want := w.pairs()
		if Arrange(w.n, w.s, w.p, false); !slices.Equal(w.pairs(), want) {
			t.Fatalf("the order has changed: %+v", w)
		}
		Arrange(w.n, w.s, w.p, true)
		slices.SortFunc(want, func(a, b [2]uintptr) int { return int(a[0] - b[0]) })
		if !slices.Equal(w.pairs(), want) {
			t.Fatalf("the walk does not go up through the same elements: %+v", w)
		}
		allowed, stored := InPlace(w.n, w.s, w.p, []uintptr{2, 2}), map[uintptr]bool{}
		inPlace[allowed]++
		for _, pair := range want {
			if allowed && stored[pair[1]] {
				t.Fatalf("an element is read after it was stored: %+v", w)
			}
			stored[pair[0]] = true
		}
	})
	if len(inPlace) < 2 {
		t.Errorf("InPlace always gives one answer: %v", inPlace)
	}
}

func TestArrangeJoinsAxes(t *testing.T) {
	n, s := []int{2, 1, 3, 4}, []int{96, 7, 32, 8, 200, 0, 16, 4}
	p := []unsafe.Pointer{unsafe.Pointer(&walkBuffer[0]), unsafe.Pointer(&walkBuffer[0])}
	if Arrange(n, s, p, true); !slices.Equal(n, []int{1, 1, 2, 12}) || !slices.Equal(s, []int{0, 0, 96, 8, 0, 0, 200, 4}) {
		t.Errorf("extents %v and strides %v", n, s)
	}
}

func TestExtremes(t *testing.T) {
	if Greatest[int8]() != math.MaxInt8 || Least[int8]() != math.MinInt8 || Greatest[uint64]() != math.MaxUint64 || Least[uint16]() != 0 ||
		Least[int64]() != math.MinInt64 || !math.IsInf(float64(Least[float32]()), -1) || !math.IsInf(Greatest[float64](), 1) {
		t.Error("a limit is wrong")
	}
}
