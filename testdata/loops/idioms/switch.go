package idioms

func FallsThrough(y []int32) {
	for i, v := range y { // want vectorized
		switch v & 7 {
		case 0:
			w := v + 1
			v = w
			fallthrough
		default:
			v *= 3
			fallthrough
		case 1, 2:
			w := v - 5
			v = w
		case 3:
		}
		y[i] = v
	}
}

func BreaksItsSwitch(x []int32) (odd, large, other int32) {
	for _, v := range x { // want vectorized
		switch {
		case v&1 != 0:
			if half := v >> 1; half > 9 {
				large += half
				break
			}
			odd++
			fallthrough
		case v < 0:
			if v < -9 {
				continue
			}
			other++
			break
		}
		other += 2
	}
	return odd, large, other
}

func BreaksItsLoop(y []int32) (n int) {
all:
	for i := range y { // want vectorized
		switch n++; y[i] & 63 {
		case 0:
			break
		case 1:
			break all
		default:
			y[i] += 2
		}
	}
	return n
}
