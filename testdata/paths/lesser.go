package main

import "cases/rig"

// The plan that is best for AVX-512 has nothing for AVX2 in these, where a division of 64-bit integers is slow.

//go:noinline
func divide(y []int, by int) {
	for i := range y {
		y[i] = y[i]/by + y[i]
	}
}

//go:noinline
func convolve(dst, src []byte, w, h int, k [3][3]int, div int) {
	for y := 1; y < h-1; y++ {
		for x := 1; x < w-1; x++ {
			sum := 0
			for ky := -1; ky <= 1; ky++ {
				for kx := -1; kx <= 1; kx++ {
					sum += k[ky+1][kx+1] * int(src[(y+ky)*w+x+kx])
				}
			}
			dst[y*w+x] = uint8(min(max(sum/div, 0), 255))
		}
	}
}

//go:noinline
func means(y, x []int, by int) {
	for i := range y {
		sum := 0
		for k := range 4 {
			sum += x[i+k]
		}
		y[i] = sum / by
	}
}

// showAVX2 is for a run without AVX-512. It takes memory whose second page faults.
func showAVX2(memory []byte, page int) {
	numbers := rig.As[int](memory)
	show("avx2-scalar", func() { divide(numbers, 3) })
	show("avx2-nest", func() { convolve(memory, make([]byte, len(memory)), 64, len(memory)/64, [3][3]int{}, 3) })
	show("avx2-rolled", func() { means(make([]int, 256), numbers[page/8-8:], 3) })
}
