package lanes

import "unsafe"

// records views bytes as structs, which then overlap and meet guard pages as the bytes do.
func records[R any](x []uint64) []R {
	return unsafe.Slice((*R)(unsafe.Pointer(unsafe.SliceData(x))), uintptr(len(x))*8/unsafe.Sizeof(*new(R)))
}

func SwapRedAndBlue(dst, src []uint8) {
	for i := 0; i+3 < len(src); i += 4 { // want vectorized
		dst[i], dst[i+1], dst[i+2], dst[i+3] = src[i+2], src[i+1], src[i], src[i+3]
	}
}

// The alpha of the last pixel may lie outside the slice.
func KeepAlpha(pix []uint8) {
	for i := 0; i+2 < len(pix); i += 4 { // want vectorized
		s := pix[i : i+3 : i+3]
		s[0], s[1], s[2] = 255-s[0], s[1]/3, clamp8(int(s[2])+int(s[0]))
	}
}

// Another goroutine owns the fourth byte of each pixel.
func SharedPixels() (lost int) {
	pix, done := make([]uint8, 1<<12), make(chan bool)
	go repeat(func() { KeepAlpha(pix) }, done)
	return countUp(&pix[403], done)
}

//ninjago:off
func repeat(f func(), done chan bool) {
	for range 2000 { // want unchanged off
		f()
	}
	close(done)
}

//ninjago:off
func countUp(p *uint8, done chan bool) (lost int) {
	for want := uint8(0); ; want++ { // want unchanged off
		if *p != want {
			lost++
		}
		*p = want + 1
		select {
		case <-done:
			return lost
		default:
		}
	}
}

func OneChannel(gray, pix []uint8, n int) {
	for i := range n / 4 { // want vectorized
		gray[i] = pix[4*i+3]
	}
}

func Luma(gray, rgb []uint8) {
	for i := range len(rgb) / 3 { // want vectorized
		gray[i] = uint8((299*int(rgb[3*i]) + 587*int(rgb[3*i+1]) + 114*int(rgb[3*i+2]) + 500) / 1000)
	}
}

func DropAlpha(rgb, rgba []uint8) {
	for i := range len(rgba) / 4 { // want vectorized
		rgb[3*i], rgb[3*i+1], rgb[3*i+2] = rgba[4*i], rgba[4*i+1], rgba[4*i+2]
	}
}

func WideBesideRGB(rgb []uint8, weights []float64, fill uint8) {
	for i := range len(rgb) / 3 { // want vectorized
		if weights[i] > 0 {
			rgb[3*i], rgb[3*i+2] = rgb[3*i+1], fill
		}
	}
}

func DeepRGB(dst, src []uint16) {
	for i := range len(src) / 3 { // want vectorized
		dst[3*i], dst[3*i+1], dst[3*i+2] = src[3*i+2], src[3*i]>>1, src[3*i+1]+7
	}
}

func DeepRGBA(dst []uint16, src []uint8) {
	for i := range len(dst) / 4 { // want vectorized
		dst[4*i], dst[4*i+1], dst[4*i+2] = uint16(src[i])*257, 0, dst[4*i+3]
	}
}

func FromYCbCr(rgba, y, cb, cr []uint8) {
	for i := range len(rgba) / 4 { // want vectorized
		luma, blue, red := int32(y[i])*0x10101, int32(cb[i])-128, int32(cr[i])-128
		r := luma + 91881*red
		if uint32(r)&0xff000000 == 0 {
			r >>= 16
		} else {
			r = ^(r >> 31)
		}
		p := rgba[4*i : 4*i+4 : 4*i+4]
		p[0], p[1], p[2], p[3] = uint8(r), clamp8(int(luma-22554*blue-46802*red)>>16), clamp8(int(luma+116130*blue)>>16), 255
	}
}

func Mirror(dst, src []uint8, n int) {
	for i := range n / 4 { // want vectorized
		j := 4 * (n/4 - 1 - i)
		dst[4*i], dst[4*i+1], dst[4*i+2] = src[j+1], src[j+2], src[j+3]
	}
}

func ByAlpha(dst, src []uint8) {
	for i := 0; i+3 < len(src); i += 4 { // want vectorized
		r, g, a := src[i], src[i+1], src[i+3]
		switch {
		case a < 64:
			dst[i], dst[i+1], dst[i+2] = 0, 0, 0
		case a > 192:
			dst[i], dst[i+1], dst[i+2] = r, g, r
		default:
			dst[i], dst[i+1] = uint8(uint16(r)*uint16(a)/255), g
		}
		dst[i+3] = a
	}
}

func FromTheLeft(pix []uint8) {
	for i := 4; i+3 < len(pix); i += 4 { // want versioned dependence; 386: versioned no-vector-target
		pix[i] += pix[i-4]
		pix[i+1] += pix[i-3]
	}
}

func FromTheRight(pix []uint8) {
	for i := 0; i+7 < len(pix); i += 4 { // want vectorized
		pix[i] -= pix[i+4]
		pix[i+1] -= pix[i+6]
	}
}

func Stereo(mono, both []int16) (left int) {
	for i := range len(both) / 2 { // want vectorized
		mono[i] = int16((int(both[2*i]) + int(both[2*i+1])) / 2)
		left += int(both[2*i])
	}
	return left
}

func Samples(out []float32, raw []uint8) {
	for i := range len(raw) / 2 { // want vectorized
		out[i] = float32(int16(raw[2*i])|int16(raw[2*i+1])<<8) / 32768
	}
}

type particle struct {
	weight float32
	age    int16
	kind   int8
	alive  bool
}

func Particles(x []uint64, decay float32) {
	p := records[particle](x)
	for i := range p { // want vectorized
		p[i].weight = min(decay, 1) * float32(p[i].kind)
		p[i].age++
		p[i].alive = p[i].age < 100
	}
}

type entry struct {
	key   int64
	count uint32
	flags uint8
}

func Entries(x []uint64) (sum int64) {
	e := records[entry](x)
	for i := range e { // want vectorized isas=avx512; avx2: versioned no-instruction
		if e[i].flags&1 != 0 {
			sum += e[i].key
			e[i].count++
		}
	}
	return sum
}

func EitherByte(dst, src []uint8, a uint8) {
	for i, v := range src { // want vectorized
		if v > a {
			dst[i] = 255
		} else if v < 9 {
			dst[i] = src[i] + 1
		} else {
			dst[i] = 0
		}
	}
}

// The store of the first branch cannot wait for that of the second.
func BothBranches(a, b []int16) {
	for i := range a { // want vectorized
		if a[i] > 0 {
			a[i] = 1
			b[i] += 2
		} else {
			a[i] = b[i]
		}
	}
}

func ReversedBytes(dst, src []uint8) {
	for i, v := range src { // want vectorized
		if v != 0 {
			dst[len(src)-1-i] = v
		}
	}
}

func Translate(dst, src, table []uint8) {
	for i, v := range src { // want vectorized
		dst[i] = table[v] + table[v>>1+3]
	}
}

var gamma = func() (table [256]uint8) {
	for i := range table { // want vectorized
		table[i] = uint8(i*i>>3 + i)
	}
	return table
}()

func Gamma(pix []uint8) {
	for i := 0; i+3 < len(pix); i += 4 { // want vectorized; avx2+cost: unchanged stride
		pix[i], pix[i+1], pix[i+2] = gamma[pix[i]], gamma[pix[i+1]], gamma[pix[i+2]>>1]
	}
}

func Hex(dst, src []uint8) {
	digits, letters := "0123456789abcdef", "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	for i := range len(dst) / 2 { // want vectorized
		dst[2*i], dst[2*i+1] = digits[src[i]>>4], letters[src[i]&63]
	}
}

func Palette(dst []uint32, src []uint8, colors []uint32, weights []float64) {
	for i, v := range src { // want vectorized; cost: versioned indirect-access
		dst[i] = colors[v] + uint32(int32(weights[v&31+2]))
	}
}

// The kernel runs if the step turns out to be that of a pixel.
func EitherWay(dst, src []uint8, n, step int) {
	for i, k := 0, 0; k < n/4; i, k = i+4*step, k+1 { // want vectorized
		s, d := src[i:i+4:i+4], dst[i:i+4:i+4]
		d[0], d[1], d[2], d[3] = d[0]/2+s[0], d[1]/2+s[1], s[2], s[3]
	}
}

func HalfChroma(out, luma, chroma []uint8, lo, off int) {
	for x := lo; x < len(out); x++ { // want vectorized; 386: versioned indirect-access
		out[x] = luma[x] + chroma[off+x/2]
	}
}

func Upsample(out []float64, a []uint8, b []int16, c []float32) {
	for i := range out { // want vectorized; 386: versioned indirect-access
		out[len(out)-1-i] = float64(a[i>>1]) + float64(b[i/2+1]) + float64(c[i/2])
	}
}

type sample struct {
	time        float64
	left, right float32
}

// The fields are like the members of a group, but lie elsewhere.
func FieldsToGroups(out []float32, x []uint64) (last float64) {
	s := records[sample](x)
	for i := range s { // want vectorized
		out[2*i], out[2*i+1] = s[i].left, s[i].right
		last = max(last, s[i].time)
	}
	return last
}
