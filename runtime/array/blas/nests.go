//ninjago:fp fma

package blas

import "github.com/ninjago-dev/ninjago/runtime/array"

// These nests do most of the work of levels 2 and 3. Tiling, packing
// and vectors are left to ninjago, which needs strides that are not negative
// and a result whose address range is apart from those of the operands.
//
// The directive above keeps each sum in order under any flag. So an element
// does not depend on the block that it falls in.

// addProduct adds alpha·a·b to c, which is m×n.
func addProduct[F array.Float](m, n, depth int, alpha F, a []F, lda int, b []F, ldb int, c []F, ldc int) {
	for i := range m {
		for j := range n {
			var s F
			for k := range depth {
				s += a[i*lda+k] * b[k*ldb+j]
			}
			c[i*ldc+j] += alpha * s
		}
	}
}

// setProduct sets c, which is m×n, to alpha·a·b.
func setProduct[F array.Float](m, n, depth int, alpha F, a []F, lda int, b []F, ldb int, c []F, ldc int) {
	for i := range m {
		for j := range n {
			var s F
			for k := range depth {
				s += a[i*lda+k] * b[k*ldb+j]
			}
			c[i*ldc+j] = alpha * s
		}
	}
}

// addProductTransposed adds alpha·a·bᵀ to c, which is m×n.
func addProductTransposed[F array.Float](m, n, depth int, alpha F, a []F, lda int, b []F, ldb int, c []F, ldc int) {
	for i := range m {
		for j := range n {
			var s F
			for k := range depth {
				s += a[i*lda+k] * b[j*ldb+k]
			}
			c[i*ldc+j] += alpha * s
		}
	}
}

// addRowDots adds alpha·a·x to y, where a is m×n.
func addRowDots[F array.Float](m, n int, alpha F, a []F, lda int, x, y []F) {
	for i := range m {
		var s F
		for j := range n {
			s += a[i*lda+j] * x[j]
		}
		y[i] += alpha * s
	}
}

// addScaledRows adds alpha·aᵀ·x to y, where a is m×n.
func addScaledRows[F array.Float](m, n int, alpha F, a []F, lda int, x, y []F) {
	for i := range m {
		t := alpha * x[i]
		for j := range n {
			y[j] += t * a[i*lda+j]
		}
	}
}

// addOuter adds alpha·x·yᵀ to a, which is m×n.
func addOuter[F array.Float](m, n int, alpha F, x []F, incx int, y, a []F, lda int) {
	for i := range m {
		t := alpha * x[i*incx]
		for j := range n {
			a[i*lda+j] += t * y[j]
		}
	}
}

// transpose sets b, which is m×n, to aᵀ.
func transpose[F array.Float](m, n int, a []F, lda int, b []F, ldb int) {
	for i := range m {
		for j := range n {
			b[i*ldb+j] = a[j*lda+i]
		}
	}
}
