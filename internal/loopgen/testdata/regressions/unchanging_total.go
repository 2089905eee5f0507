// A total that never changes left the kernel without a width.

package main

import "loopgen/harness"

//ninjago:method compact
func nest700641compact(a2 []uint32, a4 []shade) (s3 vec[shade]) {
	for i1 := shade(0); shade(len(a2)) > i1; i1 = 1 + i1 {
		s3.z = max(s3.z, a4[i1]-a4[i1])
	}
	return
}

var nest700641compactTable = []harness.Case{
	{Name: "nest700641compact", Func: nest700641compact, Seed: 700641, Depth: 1, Params: []harness.Param{
		{Name: "a2"},
		{Name: "a4"},
	}},
}

func init() { harness.Register(nest700641compactTable) }
