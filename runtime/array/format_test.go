package array_test

import (
	"fmt"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

func TestFormat(t *testing.T) {
	v := array.From1([]float64{1, -2.5})
	for want, got := range map[string]string{
		"7":                array.From0(7).String(),
		"[]":               array.Array1[int]{}.String(),
		"[] (shape [2 0])": array.New2[int](2, 0).String(),
		"v = [   1 -2.5]":  fmt.Sprintf("v = %s", v),
		"[+1.00 -2.50]":    fmt.Sprintf("%+.2f", v),
		"[ -1 2.5]":        fmt.Sprint(array.Neg(v)),
		`[ "é" "ab"]`:      fmt.Sprintf("%q", array.From1([]string{"é", "ab"})),
		"[(1+2i)]":         fmt.Sprint(array.From1([]array.Complex{1 + 2i})),
		"[[[0 1]\n  [2 3]]\n\n [[4 5]\n  [6 7]]]":   fmt.Sprint(array.View3(iota0(8), 2, 2, 2)),
		"[   0    1    2 ...  998  999 1000]":       fmt.Sprint(array.View1(iota0(1001), 1001)),
		"[[0]\n [0]\n [0]\n ...\n [0]\n [0]\n [0]]": fmt.Sprint(array.New2[int](2000, 1)),
	} {
		if got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
