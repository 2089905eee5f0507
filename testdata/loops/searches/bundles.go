package searches

import "cases/rig"

type tap struct {
	index  int
	weight float64
}

// taps returns indexes of the pixels in so many bytes. Some offsets put one outside.
//
//ninjago:off
func taps(weights []float64, bytes, off int) []tap {
	list := make([]tap, len(weights))
	for i, w := range weights { // want unchanged off
		list[i] = tap{i * 7 % max(bytes/4, 1), w}
	}
	if len(list) > 0 && off > 2 {
		list[len(list)/2].index = []int{-1, bytes / 4, 1 << 30}[off%3]
	}
	return list
}

func Resample(pix []uint8, weights []float64, off int) (r, g, b, a float64) {
	defer rig.Recover()
	for _, w := range taps(weights, len(pix), off) { // want vectorized isas=avx2; scalar: versioned float-reduction; scalar+cost: unchanged float-reduction; 386: versioned indirect-access
		i := w.index * 4
		s := pix[i : i+4 : i+4]
		aw := float64(s[3]) * w.weight
		r += float64(s[0]) * aw
		g += float64(s[1]) * aw
		b += float64(s[2]) * aw
		a += aw
	}
	return
}

func ResamplePremultiplied(pix []uint8, weights []float64, off int) (r, g, b, a float64) {
	defer rig.Recover()
	for _, w := range taps(weights, len(pix), off) { // want vectorized; scalar: versioned float-reduction; 386: versioned indirect-access
		i := w.index * 4
		alpha := uint32(pix[i+3]) * 0x101
		r += float64(float64(uint32(pix[i])*alpha/0xff) * w.weight)
		g += float64(float64(uint32(pix[i+1])*alpha/0xff) * w.weight)
		b += float64(float64(uint32(pix[i+2])*alpha/0xff) * w.weight)
		a += float64(float64(alpha) * w.weight)
	}
	return
}

func distance(x int) int {
	if x < 0 {
		return -x
	}
	return x
}

func Blur(line, kernel []float64, lo, n int) (r, g, b, a, total float64) {
	defer rig.Recover()
	for x := lo; x < n/4; x++ { // want vectorized; scalar: versioned float-reduction; arm64+cost: versioned float-reduction
		weight := kernel[distance(n/8-x)]
		total += weight
		s := line[4*x : 4*x+4 : 4*x+4]
		wa := s[3] * weight
		r += s[0] * wa
		g += s[1] * wa
		b += s[2] * wa
		a += wa
	}
	return
}

// The fourth byte of the last pixel is outside the slice.
func ThreeChannels(pix []uint8, index []int16) (b, g, r float32) {
	defer rig.Recover()
	for _, at := range index { // want vectorized; scalar: versioned indirect-access; cost: versioned indirect-access
		i := min(int(at)&1023, len(pix)-3)
		r += float32(pix[i+2])
		b -= float32(pix[i])
		g += float32(pix[i+1])
	}
	return
}

func RotateColumns(a []float64, c, s float64, n, step int) {
	for i := range n / 17 { // want vectorized; scalar: versioned dependence; cost: unchanged dependence; 386: versioned no-vector-target
		j := i * step
		x, y := a[j], a[j+1]
		a[j+1], a[j] = c*y-s*x, s*y+c*x
	}
}

func ScatterPixels(sums []float32, index []uint16, colour *[4]float32) {
	r, g, b := colour[0], colour[1], colour[2]
	for k, at := range index { // want vectorized; scalar: versioned indirect-access
		s := sums[int(at):][:4]
		s[0], s[1], s[2], s[3] = s[0]*0.5+r, s[1]*0.5+g, s[2]*0.5+b, s[3]*0.5+float32(int32(k))
	}
}

func LoadAfterABundledStore(a []float64, index []uint16) (sum float64) {
	for k, at := range index { // want versioned indirect-access
		s := a[int(at):][:2]
		s[0], s[1] = s[1], s[0]
		sum += a[k]
	}
	return sum
}

func ConvertedPair(a []float64, index []uint16) {
	for _, at := range index { // want versioned indirect-access
		s := a[int(at):][:2]
		s[0], s[1] = float64(float32(s[0])), float64(float32(s[1]))
	}
}

// FixedBesideVarying needs {p, q} before the loop, and again among lanes that vary.
func FixedBesideVarying(x []float64, p, q, u float64) (r, g, b, a float64) {
	for i := 0; i+4 <= len(x); i += 4 { // want vectorized; scalar: versioned recurrence
		r = float64(r*u) + float64(x[i]*r)
		g = float64(g*p) + float64(x[i+1]*p)
		b = float64(b*q) + float64(x[i+2]*q)
		a += float64(x[i+3] * a)
	}
	return
}
