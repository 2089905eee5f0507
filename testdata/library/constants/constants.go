// Package constants has a constant of a known type, whose value comes from another package.
package constants

import "cases/library/remote"

const bits uint = remote.Bits

func Shift(v int32) int32 { return v >> bits }

func Round(v int32) int32 {
	if bits > 0 {
		return v + 1
	}
	return v
}
