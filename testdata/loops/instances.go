package loops

// A generic loop is compiled for each numeric type that its constraints allow.

type anyNumber interface {
	~int | ~int8 | ~int32 | ~int64 | ~uint8 | ~uint32 | ~float32 | ~float64
}

type (
	kelvin float32
	level  uint8
)

func halveAndCount[S ~[]T, T anyNumber](y, x S, least T) (most T, below int32) {
	for i, v := range x { // want vectorized
		if v < least {
			below++
		}
		y[i] = clampTo(v/2-least, 0, 100)
		most = max(most, v)
	}
	return most, below
}

func InstanceKelvin(y, x []kelvin, a kelvin) (kelvin, int32) { return halveAndCount(y, x, a) }
func InstanceLevel(y, x []level, a level) (level, int32)     { return halveAndCount(y, x, a) }
func InstanceInt8(y, x []int8, a int8) (int8, int32)         { return halveAndCount(y, x, a) }
func InstanceInt32(y, x []int32, a int32) (int32, int32)     { return halveAndCount(y, x, a) }
func InstanceUint32(y, x []uint32, a uint32) (uint32, int32) { return halveAndCount(y, x, a) }
func InstanceInt64(y, x []int64, a int64) (int64, int32)     { return halveAndCount(y, x, a) }

// justAbove rounds up to a float32 directly, and down by way of a float64.
const justAbove = 1 + 0x1p-24 + 0x1p-60

type series[F ~float32 | ~float64] struct {
	values []F
	gain   F
}

func (s *series[F]) scale(n int) {
	for i := 0; i < n; i++ { // want vectorized
		s.values[i] = s.values[i] * justAbove / F(justAbove) * s.gain
	}
}

func InstanceConstants32(y []float32, a float32, n int) { (&series[float32]{y, a}).scale(n) }
func InstanceConstants64(y []float64, a float64, n int) { (&series[float64]{y, a}).scale(n) }

func widenAll[To ~float32 | ~float64, From ~int16 | ~uint8](y []To, x []From) {
	for i := range y { // want vectorized
		y[i] = To(x[i])
	}
}

func InstancePair(y []float64, x []int16, z []float32, b []uint8) { widenAll(y, x); widenAll(z, b) }
