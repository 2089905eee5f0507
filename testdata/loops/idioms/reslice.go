// Package idioms has the ways in which real programs spell their loops.
package idioms

import (
	"unsafe"

	"cases/rig"
)

// where notes the place of a slice in the one that it was cut from.
func where[T any](part, whole []T) {
	rig.Note(len(part), cap(part), part == nil, uintptr(unsafe.Pointer(unsafe.SliceData(part)))-uintptr(unsafe.Pointer(unsafe.SliceData(whole))))
}

func Consumes(y []int32) {
	whole := y
	for len(y) > 0 { // want vectorized
		y[0]++
		y = y[1:]
	}
	where(y, whole)
}

func ConsumesAllItsCapacity(y []int32) {
	y = y[:len(y):len(y)]
	whole := y
	for ; len(y) != 0; y = y[1:] { // want vectorized
		y[0]++
	}
	where(y, whole)
}

func ConsumesTwo(y, x []float64) (left []float64) {
	defer rig.Recover()
	for left = x; len(y) >= 2; y, left = y[2:], left[2:] { // want vectorized
		y[0], y[1] = left[1], left[0]
	}
	return left
}

func ConsumesFromTheEnd(x []int64) (sum int64, n int) {
	for len(x) > 3 { // want vectorized; 386: unchanged not-counted
		sum += x[len(x)-1]
		x = x[:len(x)-1]
	}
	return sum, len(x) + cap(x)
}

func ConsumesBothEnds(y []int32) {
	whole := y
	for len(y) >= 2 { // want vectorized; 386: unchanged not-counted
		y[0], y[len(y)-1] = y[len(y)-1], y[0]
		y = y[1 : len(y)-1 : cap(y)-1]
	}
	where(y, whole)
}

func ConsumesAString(s string) (sum uint32, rest string) {
	for len(s) > 2 { // want vectorized
		sum += uint32(s[0])
		s = s[1:]
	}
	return sum, s
}

func ConsumesAConstant() (sum int) {
	for s := "a constant that is long enough for vectors"; len(s) > 0; s = s[1:] { // want vectorized
		sum += int(s[0])
	}
	return sum
}

func ConsumesByAStep(y []int32, step int) (left int) {
	defer rig.Recover()
	for len(y) > 20 { // want vectorized
		y[0]++
		y = y[step:]
	}
	return len(y)
}

func ConsumesByItsData(x []uint8) (records int) {
	defer rig.Recover()
	for len(x) > 0 { // want unchanged not-counted
		x = x[1+x[0]&3:]
		records++
	}
	return records
}

func ConsumesWhatItRangesOver(y []int32) {
	whole := y
	for _, v := range y { // want vectorized
		y[0] = v + 1
		y = y[1:]
	}
	where(y, whole)
}

func ConsumesAField(x []int32) (sum int32) {
	var reader struct {
		read int
		rest []int32
	}
	for reader.rest = x; len(reader.rest) > 1; reader.read++ { // want vectorized
		sum += reader.rest[1]
		reader.rest = reader.rest[1:]
	}
	where(reader.rest, x)
	return sum + int32(reader.read)
}

func ConsumesAtTimes(y, x []int32) {
	for _, v := range x { // want unchanged header-changes
		if v > 0 {
			y = y[1:]
		}
	}
	rig.Note(len(y))
}

func TakesAnotherSlice(y, x []int32, n int) {
	for range n { // want unchanged header-changes
		y[0]++
		y, x = x, y
	}
}

func consumes[S ~[]E, E ~int16 | ~float64](s S) (S, int) {
	n := 0
	for ; len(s) > 1; s = s[1:] { // want vectorized
		s[0] += s[0]
		n++
	}
	return s, n
}

type level int16

func ConsumesGeneric(y []level, z []float64) {
	rig.Note(consumes(y))
	rig.Note(consumes(z))
}

// The region returns to Go between rounds.
func ConsumesInRounds() {
	whole := make([]int32, 1<<20)
	y := whole
	for n := int32(0); len(y) > 5; y, n = y[1:], n+1 { // want vectorized
		y[0] = n
	}
	where(y, whole)
	rig.Note(whole[0], whole[1<<19], whole[len(whole)-6:])
}

//ninjago:method restricted
func ConsumesInsideAMethod(y []int32) {
	for range 2 { // want unchanged outer-loop
		for z := y; len(z) > 0; z = z[1:] { // want vectorized
			z[0]++
		}
	}
}

func Appends(x []float32, n int) ([]float32, int) {
	y := make([]float32, 0, max(n/2, 0))
	for _, v := range x { // want vectorized
		y = append(y, v+v)
	}
	return y, cap(y)
}

func AppendsPairs(x []int32) []int32 {
	y := make([]int32, 1, 2*len(x)+1)
	for i, v := range x { // want vectorized
		y = append(y, v, int32(i+len(y)))
	}
	return y
}

//go:noinline
func AppendsOverItsInput(x []int32) []int32 {
	y := make([]int32, 0)
	y = x[:min(len(x), 1):len(x)]
	for _, v := range x[:max(len(x)-1, 0)] { // want vectorized
		y = append(y, v+1)
	}
	return y
}

func AppendsToNothing(x []int32) (y []int32) {
	for _, v := range x { // want unchanged call
		y = append(y, v)
	}
	return y
}

func ViewsAsArrays(y, x []int32, n int) {
	for i := range n / 2 { // want vectorized
		from, to := [2]int32(x[2*i:]), (*[2]int32)(y[2*i:])
		to[0], to[1] = from[1], from[0]
	}
}

func ChoosesFromAnArray(y, x []int32, a int32) {
	for i, v := range x { // want vectorized
		y[i] = [4]int32{1, a, v, -v}[v&3]
	}
}

func ChoosesOutsideAnArray(y, x []int32) {
	for i, v := range x { // want vectorized
		choices := [3]int32{1, v, -v}
		y[i] = choices[v%4]
	}
}

func StoresIntoAnArray(y, x []int32) {
	for i, v := range x { // want unchanged unsupported-expression
		var choices [2]int32
		choices[v&1] = v
		y[i] = choices[0]
	}
}
