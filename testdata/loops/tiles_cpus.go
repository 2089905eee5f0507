package loops

import "cases/rig"

// AVX2 and AVX-512 want different plans for these, and the default build holds both.

func blurBytes(dst, src []byte, w, h int, k [3][3]int, div int) {
	for y := 1; y < h-1; y++ { // want tiled
		for x := 1; x < w-1; x++ { // want tiled
			sum := 0
			for ky := -1; ky <= 1; ky++ { // want tiled
				for kx := -1; kx <= 1; kx++ { // want tiled
					sum += k[ky+1][kx+1] * int(src[(y+ky)*w+x+kx])
				}
			}
			dst[y*w+x] = uint8(min(max(sum/div, 0), 255))
		}
	}
}

func TileForOneCPU() {
	for i, w := range tileEdges { // want unchanged variable-escapes
		dst, src := make([]byte, 20*w), rig.As[byte](rig.Guarded(20 * w))[:20*w]
		copy(src, "bytes that are not all alike, so that the blur has something to do")
		attempt(func() { blurBytes(dst, src, w, 20, [3][3]int{{1, 2, 1}, {2, -4, 2}, {1, 2, 1}}, i-2) }, dst)
	}
}

func Quotients(y []int64, by int64) {
	for i := range y { // want vectorized; avx2+cost: versioned no-instruction; arm64+cost: versioned no-instruction
		y[i] += y[i] / by
	}
}

// WindowQuotients is one loop with the cost model on AVX-512, and a nest on AVX2.
func WindowQuotients(y, x []int64, by int64) {
	for i := range y { // want vectorized; cost: tiled uses=lanes
		var sum int64
		for k := range 4 { // want unchanged short-trip; cost: tiled
			sum += x[i+k]
		}
		y[i] = sum / by
	}
}
