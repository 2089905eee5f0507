package loops

import (
	"os"
	"syscall"
	"testing"

	"cases/rig"
)

// The rig puts guard pages around every slice. These cases need more than that.

// ConditionalStoreToReadOnlyMemory faults if a store is made, even of the old value, where the condition fails.
func ConditionalStoreToReadOnlyMemory() {
	page := os.Getpagesize()
	memory := rig.Guarded(2 * page)
	y := rig.As[int32](memory)[3:]
	writable := page/4 - 3
	for i := range writable { // want vectorized
		y[i] = -int32(i & 5)
	}
	rig.Protect(memory[page:], syscall.PROT_READ)
	for i := range y { // want vectorized
		if y[i] < 0 {
			y[i] = 1
		}
	}
	never := &y[len(y)-1]
	for _, v := range y[:writable] { // want vectorized
		if v > 1 {
			*never += v
		}
	}
	rig.Note(y)
}

func PointersAreNotStored(y, x []*int32) {
	for i := range y { // want unchanged header-changes
		y[i] = x[i]
	}
}

func InterfacesAreNotStored(x []int32) []any {
	y := make([]any, len(x))
	for i := range y { // want unchanged unsupported-type
		y[i] = x[i]
	}
	return y
}

//go:noinline
func onTheStack(n int) int32 {
	var array [200]int32
	slice := make([]int32, 200)
	var sum int32
	total := &sum
	for i := range n { // want vectorized
		array[i] = int32(i)
	}
	for i, v := range array { // want vectorized
		slice[i] = v
	}
	func() {
		for _, v := range slice { // want vectorized
			*total += v
			n++
		}
	}()
	for _, v := range []int32{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, sum} { // want vectorized
		sum += v
	}
	return sum + int32(n)
}

func inlinedConstructor(v int32) []int32 {
	y := make([]int32, 64)
	for i := range y { // want vectorized
		y[i] = v
	}
	return y
}

func largerInlinedConstructor(a, b, c int32) []int32 {
	y := make([]int32, 64)
	for i := range y { // want unchanged inlining
		y[i] = a*b + b*c + c*a + a*a + b*b + c*c + a*b*c
	}
	return y
}

func rangeOverConvertedString(s string) (sum byte) {
	for _, b := range []byte(s) { // want vectorized
		sum += b
	}
	return sum
}

var largeArray [100 << 10]byte

func rangeOverLargeArray() (sum byte) {
	for _, b := range largeArray { // want unchanged limit
		sum += b
	}
	return sum
}

func capturedArray(y []int32, a [4]int32) func() {
	return func() {
		for i := range y { // want unchanged variable-escapes
			y[i] = a[i&3]
		}
	}
}

func NoNewAllocation() {
	var sum int32
	y := make([]int32, 100)
	allocations := testing.AllocsPerRun(5, func() {
		sum += onTheStack(150) + inlinedConstructor(sum)[5] + largerInlinedConstructor(sum, 2, 3)[5]
		sum += int32(rangeOverConvertedString(ownSource) + rangeOverLargeArray())
		capturedArray(y, [4]int32{sum})()
	})
	rig.Note(sum, allocations)
}

//go:noinline
func deepSum(depth int) int32 {
	var y, x [100]int32
	for i := range y { // want vectorized
		y[i] = x[i] + int32(i+depth)
	}
	if depth == 0 {
		return 0
	}
	return y[depth%100] + deepSum(depth-1)
}

// StackMoves has regions begin at every depth of a stack that grows, and so moves, under them.
func StackMoves() int32 {
	result := make(chan int32)
	go func() { result <- deepSum(3000) }()
	return <-result
}
