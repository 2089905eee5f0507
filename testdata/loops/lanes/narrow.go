// Package lanes holds loops over bytes, samples and pixels.
package lanes

func clamp8(v int) uint8 {
	if v < 0 {
		return 0
	}
	if v > 255 {
		return 255
	}
	return uint8(v)
}

func clampFloat(x float64) uint8 {
	v := int64(x + 0.5)
	if v > 255 {
		return 255
	}
	if v > 0 {
		return uint8(v)
	}
	return 0
}

func abs(d int) int {
	if d < 0 {
		return -d
	}
	return d
}

//rig:table
func SaturatedBytes(sum, difference, x, y []uint8) {
	for i := range sum { // want vectorized
		a, b := int(x[i]), int(y[i])
		sum[i], difference[i] = clamp8(a+b), uint8(max(a-b, 0))^clamp8(a-40)
	}
}

//rig:table
func SaturatedSamples(out, x, y []int16) {
	for i := range out { // want vectorized
		v := int32(x[i]) + int32(y[i])
		if v > 32767 {
			v = 32767
		} else if v < -32768 {
			v = -32768
		}
		out[i] = int16(v) ^ int16(min(max(int(x[i])-int(y[i]), -32767), 30000))
	}
}

// These are one away from a clamp.
//
//rig:table
func NearlyClamps(out []uint8, x, y []int16) {
	for i := range out { // want vectorized
		v, r := int(x[i])+int(y[i]), uint8(0)
		switch {
		case v > 256:
			r = 255
		case v >= -1:
			r = uint8(v)
		}
		out[i] = r + uint8(min(uint(v), 255)) + uint8(max(int8(v), 0))
	}
}

func Packs(a []uint8, b []int8, c []uint16, d []int16, x []int32) {
	for i, v := range x { // want vectorized
		a[i], b[i] = clamp8(int(v)), int8(min(max(v, -128), 127))
		c[i], d[i] = uint16(min(max(v, 0), 65535)), int16(min(max(v, -32768), 32767))
	}
}

//rig:table
func Averages(out []uint16, x, y []uint8) {
	for i := range out { // want vectorized
		a, b := int(x[i]), int(y[i])
		out[i] = uint16((a+b+1)>>1<<8 | (a+b)/2 ^ (int(int8(a))+int(int8(b)))>>1)
	}
}

//rig:table
func HighProducts(out, x, y []int16) {
	for i := range out { // want vectorized
		out[i] = int16(int(x[i])*int(y[i])>>17) + int16(uint32(uint16(x[i]))*uint32(uint16(y[i]))>>16) ^ int16(int32(x[i])*int32(y[i])>>15)
	}
}

//rig:table
func Distances(out []int16, x, y []int8) {
	for i := range out { // want vectorized
		a, b := x[i], y[i]
		wrapped := a - b
		if wrapped < 0 {
			wrapped = -wrapped
		}
		out[i] = int16(abs(int(a)-int(b))+abs(int(a))<<8) - int16(wrapped) + int16(max(int(uint8(a))-int(uint8(b)), int(uint8(b)-uint8(a))))
	}
}

//rig:table
func Blend(out, x, y []uint8) {
	for i := range out { // want vectorized
		a := int(y[i])
		out[i] = uint8((int(x[i])*a + int(out[i])*(255-a) + 127) / 255)
	}
}

func Quotients(out []int64, x []int32) {
	for i, v := range x { // want vectorized
		u := uint32(v)
		out[i] = int64(v/7+v%1000+v/-3+v/0x7fffffff) + int64(u/7^u%10^u/0xfffffffe^u/641) + int64(v)/-1
	}
}

func ShortQuotients(out, x []int16) {
	for i, v := range x { // want vectorized
		u := uint16(v)
		out[i] = v/7 + v%100 + v/32767 + int16(u/7^u%10^u/65535) + int16(int(v)/64+int(uint8(v))%3)
	}
}

// A large gain fails the guard under which the lanes are narrow.
func Gain(out, x []int16, gain, bias int) {
	for i, v := range x { // want vectorized
		out[i] = int16(min(max((int(v)*gain+bias)>>8, -32768), 32767))
	}
}

func SmallGain(out, x []int16, gain int32) { Gain(out, x, int(gain>>14), int(gain>>15)) }

func Brightness(out, x []uint8, a int16) { brighten(out, x, int(a)) }

func brighten(out, x []uint8, by int) {
	for i, v := range x { // want vectorized
		out[i] = clamp8(int(v) + by)
	}
}

func Threshold(out, x []uint8, limit int, other uint64) {
	for i, v := range x { // want vectorized
		var r uint8
		if int(v) > limit || uint64(v) == other || int(int8(v)) <= limit>>55 {
			r = 200
		}
		out[i] = r
	}
}

func Mean(out []uint8, x []uint16, count int) {
	for i, v := range x { // want vectorized
		out[i] = uint8(int(v)/count + int(v)%count)
	}
}

//rig:table
func Shifts(out []uint16, x, y []uint8) {
	for i := range out { // want vectorized
		out[i] = uint16(1<<(x[i]&7)) + uint16(int(int8(x[i]))>>y[i]) + uint16(uint64(x[i])<<y[i]>>4) + uint16(^x[i]>>1)
	}
}

func FromFloats(out []uint8, x []float64) {
	for i, v := range x { // want vectorized
		out[i] = clampFloat(v)
	}
}

func ToSamples(out []int16, x []float32) {
	for i, v := range x { // want vectorized
		out[i] = int16(min(max(int(v*32767), -32768), 32767))
	}
}

//rig:table
func ThroughFloats(out []uint64, x, y []uint8) {
	for i := range out { // want vectorized
		out[i] = uint64(0.299*float64(x[i])+0.7*float64(int(y[i]))+0.5) + uint64(int(float32(x[i])/3-float32(y[i])))
	}
}

func Sums(x, y []uint8) (sum, distance int, count uint8, squares uint64, signed int16) {
	for i, v := range x { // want vectorized
		d := int(v) - int(y[i])
		sum += int(v)
		distance += abs(d)
		squares += uint64(d * d)
		signed -= int16(int8(v))
		if v > 100 {
			count++
		}
	}
	return
}

func Count(x []uint8, c uint8) (count int) {
	for i := len(x) - 1; i >= 0; i-- { // want vectorized
		if x[i] == c {
			count++
		} else if x[i] == 0 {
			count -= 2
		}
	}
	return count
}

func SumBesideWide(x []uint8, y []float64) (sum int, positive uint) {
	for i, v := range x { // want vectorized
		sum += int(v)
		if y[i] > 0 {
			positive++
		}
	}
	return
}

//rig:table
func Dot16(x, y []int16) (wide int64, narrow int32, wrapped, sum int) {
	for i, v := range x { // want vectorized
		wide += int64(v) * int64(y[i])
		narrow += int32(v) * int32(y[i])
		wrapped += int(v * y[i])
		sum += int(uint16(v))
	}
	return
}

//rig:table
func Dot32(x, y []int32) (sum int64) {
	for i, v := range x { // want vectorized
		sum += int64(v) * int64(y[i])
	}
	return sum
}

// The narrow totals of one call are at their greatest.
func LongSums() (squares, sum, dot int64) {
	x, y := make([]uint8, 1<<19), make([]int16, 1<<19)
	for i := range x { // want vectorized
		x[i], y[i] = 255, -32768
	}
	for i, v := range x { // want vectorized
		squares += int64(v) * int64(v)
		sum += int64(y[i])
		dot += int64(y[i]) * int64(y[i])
	}
	return
}

// The variables may start outside the range of the samples.
func Peaks(x []int16, y []uint8, peak, least int, all, some int64) (int, int, int64, int64) {
	for i, v := range x { // want vectorized
		peak = max(peak, abs(int(v)))
		if int(y[i]) < least {
			least = int(y[i])
		}
		all &= int64(y[i] | 0x81)
		some ^= int64(v)
	}
	return peak, least, all, some
}
