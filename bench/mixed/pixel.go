package mixed

import "github.com/ninjago-dev/ninjago/bench/internal/kernel"

// Their time is for each byte of an RGBA image.
var pixels = []kernel.Kernel{
	kernel.New("SwapChannels", kernel.Vector, kernel.Line, func(o u8) { SwapChannels(o.W, o.X) }),
	kernel.New("Negative", kernel.Vector, kernel.Line, func(o u8) { Negative(o.W) }),
	kernel.New("Gamma", kernel.Vector, kernel.Line, func(o u8) { Gamma(o.W, o.X, o.Y[:256]) }),
	kernel.New("Premultiply", kernel.Vector, kernel.Line, func(o u8) { Premultiply(o.W, o.X) }),
	kernel.New("Over", kernel.Vector, kernel.Line, func(o u8) { Over(o.W, o.X, o.Y) }),
	kernel.New("Gray", kernel.Vector, kernel.Line, func(o u8) { Gray(o.W[:o.N/4], o.X) }),
	kernel.New("AddAlpha", kernel.Vector, kernel.Line, func(o u8) { AddAlpha(o.W, o.X) }),
	kernel.New("FromYCbCr", kernel.Vector, kernel.Line, func(o u8) { FromYCbCr(o.W, o.X[:o.N/4], o.Y, o.Z) }),
}

// SwapChannels turns RGBA into BGRA.
func SwapChannels(w, x []uint8) {
	for i := 0; i+3 < len(x); i += 4 {
		s, d := x[i:i+4:i+4], w[i:i+4:i+4]
		d[0], d[1], d[2], d[3] = s[2], s[1], s[0], s[3]
	}
}

// Negative inverts the colours, and leaves alpha alone.
func Negative(pix []uint8) {
	for i := 0; i+3 < len(pix); i += 4 {
		d := pix[i : i+3 : i+3]
		d[0], d[1], d[2] = 255-d[0], 255-d[1], 255-d[2]
	}
}

// Gamma sends the colours through a table.
func Gamma(w, x, table []uint8) {
	for i := 0; i+3 < len(x); i += 4 {
		s, d := x[i:i+4:i+4], w[i:i+4:i+4]
		d[0], d[1], d[2], d[3] = table[s[0]], table[s[1]], table[s[2]], s[3]
	}
}

// Premultiply scales the colours by alpha.
func Premultiply(w, x []uint8) {
	for i := 0; i+3 < len(x); i += 4 {
		s, d := x[i:i+4:i+4], w[i:i+4:i+4]
		r, g, b, a := uint32(s[0]), uint32(s[1]), uint32(s[2]), uint32(s[3])
		d[0], d[1], d[2], d[3] = uint8(r*a/255), uint8(g*a/255), uint8(b*a/255), uint8(a)
	}
}

// Over draws x on y, in the 16-bit arithmetic of package image/color.
func Over(w, x, y []uint8) {
	const most = 1<<16 - 1
	for i := 0; i+3 < len(x); i += 4 {
		top, below, d := x[i:i+4:i+4], y[i:i+4:i+4], w[i:i+4:i+4]
		through := (most - uint32(top[3])*0x101) * 0x101
		mix := func(c int) uint8 { return uint8((uint32(below[c])*through/most + uint32(top[c])*0x101) >> 8) }
		d[0], d[1], d[2], d[3] = mix(0), mix(1), mix(2), mix(3)
	}
}

// Gray returns the brightness of each pixel.
func Gray(w, x []uint8) {
	for i := range w {
		w[i] = uint8((299*int(x[4*i]) + 587*int(x[4*i+1]) + 114*int(x[4*i+2]) + 500) / 1000)
	}
}

// AddAlpha turns RGB into RGBA.
func AddAlpha(w, x []uint8) {
	for i, j := 0, 0; i+3 < len(w); i, j = i+4, j+3 {
		w[i], w[i+1], w[i+2], w[i+3] = x[j], x[j+1], x[j+2], 255
	}
}

// FromYCbCr turns three planes into RGBA, as a JPEG decoder does.
func FromYCbCr(w, y, cb, cr []uint8) {
	for i := range y {
		luma, blue, red := int(y[i])<<16+1<<15, int(cb[i])-128, int(cr[i])-128
		d := w[4*i : 4*i+4 : 4*i+4]
		d[0] = clampByte((luma + 91881*red) >> 16)
		d[1] = clampByte((luma - 22554*blue - 46802*red) >> 16)
		d[2] = clampByte((luma + 116130*blue) >> 16)
		d[3] = 255
	}
}
