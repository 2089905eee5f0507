package bridge_test

import (
	"testing"
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/internal/bridge"
)

func TestFieldsMatch(t *testing.T) {
	data := make([]int16, 100)
	v := array.Strided1(data, 20, array.Rank1{3}, array.Rank1{-5})
	checkFields(t, v, bridge.Array1[int16]{First: &data[20], Length: 3, Stride: -5})
	a := array.Strided2(data, 20, array.Rank2{2, 3}, array.Rank2{40, -5})
	checkFields(t, a, bridge.Array2[int16]{First: &data[20], Rows: 2, Cols: 3, RowStride: 40, ColStride: -5})
}

func checkFields[A any, B comparable](t *testing.T, a A, want B) {
	t.Helper()
	if unsafe.Sizeof(a) != unsafe.Sizeof(want) {
		t.Fatalf("%T and %T differ in size", a, want)
	}
	if got := *(*B)(unsafe.Pointer(&a)); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
