package idioms

import (
	"encoding/binary"
	"math"

	"cases/rig"
)

func XorsWords(y, x []byte, key uint64) (left int) {
	defer rig.Recover()
	for len(x) >= 8 { // want vectorized
		binary.LittleEndian.PutUint64(y, binary.LittleEndian.Uint64(x)^key)
		x, y = x[8:], y[8:]
	}
	return len(x)
}

func SumsBigEndian(x []byte) (sum uint32) {
	for ; len(x) >= 2; x = x[2:] { // want vectorized
		sum += uint32(binary.BigEndian.Uint16(x))
	}
	return sum
}

func DecodesWords(y []uint32, x []byte, off int) {
	for i := range y { // want vectorized
		y[i] = binary.BigEndian.Uint32(x[off+4*i:])
	}
}

func EncodesWords(y []byte, x []uint64) {
	order := binary.BigEndian
	for i, v := range x { // want vectorized
		order.PutUint64(y[8*i:], v)
	}
}

func AppendsWords(x []int16) []byte {
	y := make([]byte, 1, 2*len(x))
	for _, v := range x { // want vectorized
		y = binary.NativeEndian.AppendUint16(y, uint16(v))
	}
	return y
}

// Each word overlaps the one before.
func SlidesAWord(y []byte, n int) {
	for i := range n { // want versioned stride
		binary.LittleEndian.PutUint32(y[i:], binary.LittleEndian.Uint32(y[i:])+0x01020304)
	}
}

func ShiftsWordsByBytes(y []byte, lo, off, n int) {
	for i := range n / 4 { // want vectorized
		binary.LittleEndian.PutUint32(y[lo+4*i:], binary.BigEndian.Uint32(y[off+4*i:]))
	}
}

func TrailsByAByte(y []byte, n int) {
	for i := range n / 4 { // want versioned dependence; 386: versioned no-vector-target
		binary.LittleEndian.PutUint32(y[4*i+1:], binary.LittleEndian.Uint32(y[4*i:]))
	}
}

func ReadsAByteOfItsWord(y []byte, z []int32) {
	for i := range z { // want versioned dependence; 386: versioned no-vector-target
		binary.BigEndian.PutUint32(y[4*i:], uint32(i))
		z[i] = int32(y[4*i+3])
	}
}

func KeepsAWordAndItsByte(y []byte, n int) {
	for range n { // want unchanged dependence
		binary.BigEndian.PutUint16(y, uint16(y[1])+3)
	}
}

func HasAnyOrder(y []uint16, x []byte, big bool) {
	var order binary.ByteOrder = binary.LittleEndian
	if big {
		order = binary.BigEndian
	}
	for i := range y { // want unchanged call
		y[i] = order.Uint16(x[2*i:])
	}
}

func DecodesFloats(y []float32, x []byte) {
	for i := range y { // want vectorized
		y[i] = math.Float32frombits(binary.BigEndian.Uint32(x[4*i:])&0xbfffffff) + 1
	}
}

func ReadsExponents(y []int16, x []float64, z []float32) {
	for i := range y { // want vectorized
		y[i] = int16(math.Float64bits(x[i])>>52&0x7ff) - int16(math.Float32bits(z[i])>>23&0xff)
	}
}

func MakesPowersOfTwo(y []float64, x []uint8) {
	for i := range y { // want vectorized
		y[i] = math.Float64frombits(uint64(x[i])<<54) / math.Float64frombits(math.Float64bits(2)+1)
	}
}
