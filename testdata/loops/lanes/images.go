package lanes

import (
	"image"
	"image/color"
)

// The accessors of package image are expanded, although the standard library is out of scope.

func GrayThroughOffsets(gray, pix []byte, w, left int) {
	bounds := image.Rectangle{Min: image.Pt(left, 0), Max: image.Pt(left+w, 1)}
	grayThroughOffsets(&image.Gray{Pix: gray, Stride: w, Rect: bounds}, &image.RGBA{Pix: pix, Stride: 4 * w, Rect: bounds})
}

func grayThroughOffsets(dst *image.Gray, src *image.RGBA) {
	for x := src.Rect.Min.X; x < src.Rect.Max.X; x++ { // want vectorized
		i := src.PixOffset(x, 0)
		dst.Pix[dst.PixOffset(x, 0)] = uint8((int(src.Pix[i]) + 2*int(src.Pix[i+1]) + int(src.Pix[i+2])) >> 2)
	}
}

// Outside its bounds an image reads as zero, and ignores what is set.
func InvertBeyondBounds(to, from []byte, n int) {
	dst := &image.RGBA{Pix: to, Stride: len(to), Rect: image.Rect(2, 0, 2+len(to)/4, 1)}
	invertBeyondBounds(dst, &image.RGBA{Pix: from, Stride: len(from), Rect: image.Rect(0, 0, n-3, 1)}, n)
}

func invertBeyondBounds(dst, src *image.RGBA, n int) {
	for x := -1; x < n; x++ { // want vectorized
		c := src.RGBAAt(x, 0)
		dst.SetRGBA(x, 0, color.RGBA{255 - c.R, 255 - c.G, 255 - c.B, c.A})
	}
}

func PlanesOfColors(y, cb, cr, pix []byte) {
	for i := range y { // want vectorized
		y[i], cb[i], cr[i] = color.RGBToYCbCr(pix[4*i], pix[4*i+1], pix[4*i+2])
	}
}

// The mean needs a division of 64-bit integers, and on AVX2 the edge has no mask for bytes.
func WindowMeans(dst, src []byte, weights []int64, total int64) {
	for x := range dst { // want vectorized uses=lanes isas=avx2,avx512; scalar: unchanged outer-loop
		var sum int64
		for k, w := range weights[:min(len(weights), 9)] { // want tiled
			sum += w * int64(src[x+k])
		}
		dst[x] = uint8(sum/total + sum%1000)
	}
}

func MaskWithKey(b, key []byte, from int) {
	for i := range b { // want vectorized; 386: versioned indirect-access
		b[i] ^= key[(from+i)%4]
	}
}
