// Found with GOAMD64=v1 --werror --isa=avx512 --skip-cost:
//
// 	input 127 on this CPU: a2 len 10 cap 10, a13 len 11 cap 11, a14
// 	want panic: runtime.boundsError runtime error: index out of range [0] with length 0 in main.nest302 at cases.go:8 in main.main at main.go:7
// 	got  panic: runtime.errorAddressString runtime error: invalid memory address or nil pointer dereference in main.nj_kernel1 at ninjago_kernels_amd64.s:77 in main.nj_loop1 at ninjago_support.go:31 in main.nest302 at cases.go:7 in main.main at main.go:7
// 	want a14[1] = 0
// 	got  a14[1] = 1
// 	want a14[2] = 7
// 	got  a14[2] = -12

package main

import "loopgen/harness"

func nest302(a2 []float64, a13 [][]float64, a14 *[256]float64) (s11 float64) {
	for i1 := len(a2) - 2; i1 >= 1; i1-- {
		for i6 := 0; i6 <= i1; i6++ {
			s11 = float64(i6) * a13[1][i6]
			a14[i6] = s11
		}
	}
	return
}

var nest302Table = []harness.Case{
	{Name: "nest302", Func: nest302, Seed: 302, Depth: 2, Params: []harness.Param{
		{Name: "a2"},
		{Name: "a13"},
		{Name: "a14"},
	}},
}

func init() { harness.Register(nest302Table) }
