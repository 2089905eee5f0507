package idioms

import "cases/rig"

// Short inner loops, which are unrolled so that the loop around them is a single one.

func ScalesChannels(y, x []float32, n int) {
	gain := [3]float32{2, 0.5, -1}
	for i := range n / 3 { // want vectorized
		for c := 0; c < 3; c++ { // want unchanged short-trip
			y[3*i+c] = x[3*i+c] * gain[c]
		}
	}
}

func SumsChannels(y []int32, x [][4]int32) {
	for i := range y { // want vectorized
		var sum int32
		for c, v := range x[i] { // want unchanged short-trip
			sum += v << c
		}
		y[i] = sum
	}
}

func KeepsItsChannel(y, x []int32, n int) (c int) {
	defer rig.Recover()
	for i := range n { // want vectorized
		var window [2]int32
		for c = 0; c <= 1; c++ { // want unchanged short-trip
			window[c] = x[i+c]
		}
		y[i] = window[1] - window[0]
	}
	return c
}

func CountsBits(y []int32, x []uint32) {
	for i, v := range x { // want vectorized
		y[i] = 0
		for range 2 { // want unchanged short-trip
			for range 2 { // want unchanged short-trip
				y[i] += int32(v & 1)
				v >>= 1
			}
		}
	}
}

func MixesWhileItConsumes(x []uint32) (sum uint32) {
	for ; len(x) > 0; x = x[1:] { // want vectorized
		v := x[0]
		for round := range uint32(8) { // want unchanged short-trip
			v = v*v ^ round
		}
		sum += v
	}
	return sum
}

func SkipsAChannel(y []int32, n int) {
	for i := range n / 4 { // want unchanged outer-loop
		for c := 0; c < 4; c++ { // want unchanged not-counted
			if y[4*i+c]++; y[4*i+c] > 0 {
				c++
			}
		}
	}
}
