// Package aliases has other names for predeclared types.
package aliases

type (
	Byte   = byte
	Bytes  = []byte
	Double = float64
)
