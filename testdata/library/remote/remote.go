// Package remote is imported by the libraries, and not by the loops that call them.
package remote

const Bits = 3

type (
	Gain  float32
	Level uint8
	Tag   struct{ ID int32 }
	Frame struct{ Samples [5]int64 }
)
