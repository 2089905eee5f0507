// Package nest finds the one guard of a loop nest, and the dependences that hold under it.
//
//	for i := 0; i < m; i++ {
//		for j := 0; j <= i; j++ {
//			c[i*n+j] += a[i] * b[j]
//
// Limits and subscripts become polynomials that are affine in the counters. The greatest value of
// i*n+j follows by putting in the last j, and then the last i: (m-1)*n + m-1. The guard compares that
// with len(c). It also requires that
//
//   - n is not negative, and every number is small enough that no polynomial overflows;
//   - c shares no byte with a or b;
//   - j spans less than n, so that two accesses to c meet only in the same row and column.
//
// The last two make dependences a question about small integer inequalities, which is answered at compile time.
//
// A check is proven for all values of the counters that it mentions, whatever branch or loop it is in.
// The one exception is a test for an edge, in branch.go. Even so, a load runs in a lane whose branch is not taken
// only if that touches no new page, which page.go decides.
package nest
