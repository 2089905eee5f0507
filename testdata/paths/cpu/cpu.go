// Package cpu makes the generated code of package main take this CPU for a lesser one.
package cpu

import _ "unsafe" // for go:linkname

//go:linkname level main.nj_Level
var level uint8

// Level returns the one that generated code has found, or 0.
func Level() uint8 { return level }

// LimitToAVX2 must be called only on a CPU that has AVX2.
func LimitToAVX2() { level = 2 }
