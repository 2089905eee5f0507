package idioms

// Pixels that are picked by a computed index, or visited by a step that is known only at run time.

func Resamples(y []float32, pix []uint8, off int) {
	for i := range y { // want vectorized; 386: versioned indirect-access
		at := off + 4*int(float32(i)*0.24)
		y[i] = float32(pix[at])*0.25 + float32(pix[at+1])*0.5 - float32(int8(pix[at+2]))/float32(pix[at+3]|1)
	}
}

func MapsAPalette(dst, indexes, palette []uint8, n int) {
	for i := range n / 4 { // want vectorized
		at := int(indexes[i] & 31)
		d := dst[4*i : 4*i+4 : 4*i+4]
		d[0], d[1], d[2], d[3] = palette[at+3], palette[at+2], palette[at+1], palette[at]
	}
}

func PicksStereo(y []int32, indexes []int32, samples []int16) {
	for i := range y { // want vectorized; 386: versioned indirect-access
		at := int(indexes[i] % 64)
		y[i] = int32(samples[at]) - int32(samples[at+1])
	}
}

// The fourth byte may be on a page that is not mapped.
func PicksThreeBytes(y []int32, indexes []int32, pix []uint8) {
	for i := range y { // want versioned indirect-access
		at := int(indexes[i] % 1024)
		y[i] = int32(pix[at]) + int32(pix[at+1]) + int32(pix[at+2])
	}
}

func StopsAtAChannel(y []int32, indexes []int32, pix []uint8) {
	for i := range y { // want versioned indirect-access
		at := int(indexes[i] % 1024)
		if pix[at] > 100 {
			return
		}
		y[i] = int32(pix[at+1]) + int32(pix[at+2]) + int32(pix[at+3])
	}
}

func BlendsEitherWay(dst, src []uint8, n, step int) {
	from, to, delta := 0, n/4*4, 4*step
	if step < 0 {
		from, to = to-4, -4
	}
	for i := from; i != to; i += delta { // want vectorized
		s, d := src[i:i+4:i+4], dst[i:i+4:i+4]
		d[0] = d[0]/2 + s[0]
		d[1] = d[1]/2 + s[1]
		d[2] = d[2]/2 + s[2]
		d[3] = d[3]/2 + s[3]
	}
}
