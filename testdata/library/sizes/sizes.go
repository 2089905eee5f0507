// Package sizes has a constant that depends on the layout of another package's type.
package sizes

import (
	"unsafe"

	"cases/library/remote"
)

type packet struct{ frame remote.Frame }

func Bytes(packets int32) int32 { return packets * int32(unsafe.Sizeof(packet{})) }
