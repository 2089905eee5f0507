package main

// blend mixes two images, byte by byte.
func blend(out, a, b []uint8) {
	for i := range out {
		out[i] = a[i]>>1 + b[i]>>1
	}
}

// sharpen boosts the edges of a grey image.
func sharpen(out, in []float32, width, height int) {
	for y := 1; y < height-1; y++ {
		for x := 1; x < width-1; x++ {
			i := y*width + x
			out[i] = 5*in[i] - in[i-1] - in[i+1] - in[i-width] - in[i+width]
		}
	}
}

// mix adds up audio tracks, each at its own gain.
func mix(out []float32, tracks [][]float32, gains []float32) {
	clear(out)
	for t, track := range tracks {
		gain := gains[t]
		for i, sample := range track {
			out[i] += gain * sample
		}
	}
}

// multiply sets c to the product of the n by n matrices a and b.
func multiply(c, a, b []float64, n int) {
	clear(c)
	for i := range n {
		for k := range n {
			for j := range n {
				c[i*n+j] += a[i*n+k] * b[k*n+j]
			}
		}
	}
}
