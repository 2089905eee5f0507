// Package cpu reads what the generated code of package main has found out about the CPU.
package cpu

import _ "unsafe" // for go:linkname

//go:linkname level main.nj_Level
var level uint8

// Level returns 0 until a loop has reached a kernel.
func Level() uint8 { return level }
