// Package faults recovers from memory faults, and so can see the state of a loop at any access.
package faults

import "runtime/debug"

func Copy(y, x []uint8) (n int) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	for i := 0; i < len(y) && i < len(x); i++ { // want unchanged recovers-faults
		y[i] = x[i]
		n++
	}
	return n
}
