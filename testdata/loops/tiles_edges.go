package loops

import "cases/rig"

// Tests for the edge of a grid keep the subscripts behind them in range. The operands lie against guard pages.

func paddedConvolution[T float32 | float64](h, w, size int, out, in, weights []T) {
	r := size / 2
	for y := 0; y < h; y++ { // want tiled uses=lanes
		for x := 0; x < w; x++ { // want tiled
			var sum T
			for ky := 0; ky < size; ky++ { // want tiled
				iy := y + ky - r
				if iy < 0 || iy >= h {
					continue
				}
				for kx := 0; kx < size; kx++ { // want tiled
					if ix := x + kx - r; ix >= 0 && ix < w {
						sum += in[iy*w+ix] * weights[ky*size+kx]
					}
				}
			}
			out[y*w+x] = sum
		}
	}
}

func paddedRows(h, w, r int, out, in [][]float64) {
	for y := 0; y < h; y++ { // want tiled uses=lanes
		for x := 0; x < w; x++ { // want tiled
			sum, count := 0.0, 0.0
			for dy := -r; dy <= r; dy++ { // want tiled
				for dx := -r; dx <= r; dx++ { // want tiled
					if uint(y+dy) < uint(h) && uint(x+dx) < uint(w) {
						sum += in[y+dy][x+dx]
						count++
					}
				}
			}
			out[y][x] = sum / count
		}
	}
}

func causalFilter(y, x, taps []float32) {
	for i := range y { // want tiled uses=lanes
		for k, tap := range taps { // want tiled
			if i >= k {
				y[i] += tap * x[i-k]
			}
		}
	}
}

func openBorders(h, w int, out, in []float64) {
	for y := 0; y < h; y++ { // want tiled uses=lanes
		for x := 0; x < w; x++ { // want tiled
			v := in[y*w+x]
			if x > 0 {
				v += in[y*w+x-1]
			}
			if y < h-1 {
				v -= in[(y+1)*w+x]
				out[(y+1)*w+x] = v
			}
		}
	}
}

// looseEdge tests for less than it needs.
func looseEdge(n, limit int, y, x []float64) {
	for i := 0; i < n; i++ { // want tiled
		sum := 0.0
		for k := 0; k < 5; k++ { // want tiled
			if i+k < limit {
				sum += x[i+k]
			}
		}
		y[i] = sum
	}
}

// shortenedByTheEdge has a subscript that is in range only because of a test on another counter.
func shortenedByTheEdge(n, limit int, y, x []float64) {
	for i := 0; i < n; i++ { // want tiled uses=lanes
		for k := 0; k < n; k++ { // want tiled
			if i < limit && k <= i {
				y[i] += x[:i+1][k]
			}
		}
	}
}

func TileGridEdges() {
	for i, h := range tileEdges { // want unchanged outer-loop
		for _, atEnd := range []bool{true, false} { // want unchanged variable-escapes
			w, size := tileEdges[(5*i+3)%len(tileEdges)], 1+2*(i%4)
			out, in, narrow := atPageEnd[float64](h*w, atEnd, 1), atPageEnd[float64](h*w, atEnd, 2), atPageEnd[float32](h*w, atEnd, 3)
			paddedConvolution(h, w, size, out, in, atPageEnd[float64](size*size, atEnd, 4))
			paddedConvolution(h, w, size, narrow, atPageEnd[float32](h*w, atEnd, 5), atPageEnd[float32](size*size, atEnd, 6))
			causalFilter(narrow, atPageEnd[float32](h*w, atEnd, 7), atPageEnd[float32](w, atEnd, 8))
			rig.Note(out, narrow)
			paddedRows(h, w, size/2, cutRows(out, h, w, w), cutRows(in, h, w, w))
			rig.Note(out)
			openBorders(h, w, out, in)
			rig.Note(out)
			attempt(func() { looseEdge(h*w, h*w, out, in) }, out)
			attempt(func() { looseEdge(h*w, h*w+1, out, in) }, out)
			attempt(func() { shortenedByTheEdge(h*w, h, out, atPageEnd[float64](h, atEnd, 9)) }, out)
			attempt(func() { paddedConvolution(h, w, size, out, in[1:], in) }, out)
			attempt(func() { paddedConvolution(h, w, 3, out, out, uneven[float64](9, 1)) }, out)
		}
	}
}

func autocorrelate(r, x []float64) {
	for lag := range r { // want tiled uses=lanes,then
		sum := 0.0
		for i := 0; i < len(x)-lag; i++ { // want tiled
			sum += x[i] * x[i+lag]
		}
		r[lag] = sum
	}
}

// TileShrinkingSums has more lags than samples too.
func TileShrinkingSums() {
	for _, lags := range tileEdges { // want unchanged outer-loop
		for _, n := range tileEdges { // want unchanged call
			r := uneven[float64](lags, 1)
			autocorrelate(r, atPageEnd[float64](n, true, 2))
			rig.Note(r)
		}
	}
}
