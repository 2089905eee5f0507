package pages

import "cases/rig"

// sumPixels has three statements for four lanes. It reads no fourth byte, and no pixel after its exit.
func sumPixels(pix []uint8, at []int) (r, g, b float64) {
	for _, i := range at { // want vectorized; cost: unchanged indirect-access; scalar: versioned indirect-access
		if i > len(pix)-far {
			break
		}
		r += float64(pix[i])
		g += float64(pix[i+1])
		b += float64(pix[i+2])
	}
	return r, g, b
}

func BundlesAtTheEnd() {
	const n = 300
	at := make([]int, 64)
	fill(at, n-3)
	at[7], at[50] = 0, n+1
	rig.Note(sumPixels(head[uint8](n), at))
}

// weighSome has a kernel of one lane. It reads a weight only in a branch, and none after its exit.
//
//ninjago:fp fma
func weighSome(weights []uint8, at []int, n int) (s float32) {
	for _, i := range at { // want versioned indirect-access
		if i == n {
			break
		}
		if i != n+1 {
			s += float32(weights[i]) * 3
		}
	}
	return s
}

func OneLaneAtTheEnd() {
	const n = 300
	at := make([]int, 64)
	fill(at, n-1)
	at[7], at[20], at[50], at[51] = 0, n+1, n, n+2
	rig.Note(weighSome(head[uint8](n), at, n))
}
