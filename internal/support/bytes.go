package support

import "unsafe"

// FromBits32 is math.Float32frombits.
func FromBits32(x uint32) float32 { return *(*float32)(unsafe.Pointer(&x)) }

// FromBits64 is math.Float64frombits.
func FromBits64(x uint64) float64 { return *(*float64)(unsafe.Pointer(&x)) }

// Swap16 is bits.ReverseBytes16, for a package that may not import that.
func Swap16(x uint16) uint16 { return x<<8 | x>>8 }

// Swap32 is bits.ReverseBytes32. gc joins the stores into one, and the loads into one with a swap.
func Swap32(x uint32) uint32 {
	var b [4]byte
	b[0], b[1], b[2], b[3] = byte(x), byte(x>>8), byte(x>>16), byte(x>>24)
	return uint32(b[3]) | uint32(b[2])<<8 | uint32(b[1])<<16 | uint32(b[0])<<24
}

// Swap64 is bits.ReverseBytes64.
func Swap64(x uint64) uint64 { return uint64(Swap32(uint32(x)))<<32 | uint64(Swap32(uint32(x>>32))) }
