package nests

// Jacobi2D smooths the inside of a into b and back, so many times.
func Jacobi2D(steps int, a, b [][]float64) {
	n := len(a)
	for range steps {
		for i := 1; i < n-1; i++ {
			for j := 1; j < n-1; j++ {
				b[i][j] = 0.2 * (a[i][j] + a[i][j-1] + a[i][j+1] + a[i+1][j] + a[i-1][j])
			}
		}
		for i := 1; i < n-1; i++ {
			for j := 1; j < n-1; j++ {
				a[i][j] = 0.2 * (b[i][j] + b[i][j-1] + b[i][j+1] + b[i+1][j] + b[i-1][j])
			}
		}
	}
}

// Heat3D makes steps of diffusion in a cube of side n, from a to b and back.
func Heat3D(steps, n int, a, b []float64) {
	plane := n * n
	for t := 0; t < 2*steps; t++ {
		for i := 1; i < n-1; i++ {
			for j := 1; j < n-1; j++ {
				for k := 1; k < n-1; k++ {
					at := i*plane + j*n + k
					b[at] = 0.125*(a[at+plane]-2*a[at]+a[at-plane]) +
						0.125*(a[at+n]-2*a[at]+a[at-n]) +
						0.125*(a[at+1]-2*a[at]+a[at-1]) + a[at]
				}
			}
		}
		a, b = b, a
	}
}

// Fdtd2D advances an electromagnetic field on an nx by ny grid, with a step for each value of source.
func Fdtd2D(nx, ny int, ex, ey, hz, source []float64) {
	for _, s := range source {
		for j := 0; j < ny; j++ {
			ey[j] = s
		}
		for i := 1; i < nx; i++ {
			for j := 0; j < ny; j++ {
				ey[i*ny+j] -= 0.5 * (hz[i*ny+j] - hz[(i-1)*ny+j])
			}
		}
		for i := 0; i < nx; i++ {
			for j := 1; j < ny; j++ {
				ex[i*ny+j] -= 0.5 * (hz[i*ny+j] - hz[i*ny+j-1])
			}
		}
		for i := 0; i < nx-1; i++ {
			for j := 0; j < ny-1; j++ {
				hz[i*ny+j] -= 0.7 * (ex[i*ny+j+1] - ex[i*ny+j] + ey[(i+1)*ny+j] - ey[i*ny+j])
			}
		}
	}
}

// Conv2D filters an image with a size by size mask, where the mask fits.
func Conv2D(height, width, size int, out, in, mask []float64) {
	outWidth := width - size + 1
	for y := 0; y+size <= height; y++ {
		for x := 0; x < outWidth; x++ {
			sum := 0.0
			for dy := 0; dy < size; dy++ {
				for dx := 0; dx < size; dx++ {
					sum += in[(y+dy)*width+x+dx] * mask[dy*size+dx]
				}
			}
			out[y*outWidth+x] = sum
		}
	}
}

// Layer is a convolution layer of a neural network, without padding.
type Layer struct {
	In, Out, Size int       // channels, and the side of a filter
	Weights, Bias []float32 // by output channel, input channel, row and column
}

// ConvLayer applies the layer and a rectifier to square images, which are stored a channel at a time.
func (l *Layer) ConvLayer(side int, out, in []float32) {
	outSide := side - l.Size + 1
	for o := range l.Out {
		for y := range outSide {
			for x := range outSide {
				sum := l.Bias[o]
				for c := range l.In {
					for ky := range l.Size {
						for kx := range l.Size {
							sum += in[(c*side+y+ky)*side+x+kx] * l.Weights[((o*l.In+c)*l.Size+ky)*l.Size+kx]
						}
					}
				}
				if sum < 0 {
					sum = 0
				}
				out[(o*outSide+y)*outSide+x] = sum
			}
		}
	}
}

// FIR filters a signal that has len(taps)-1 samples of history before it.
func FIR(out, in, taps []float32) {
	last := len(taps) - 1
	for i := range out {
		var sum float32
		for k, tap := range taps {
			sum += tap * in[i+last-k]
		}
		out[i] = sum
	}
}
