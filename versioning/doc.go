// Package versioning splits the iterations of a loop into regions, and finds the
// checks that the safe region can do without.
//
//	for i := lo; i < hi; i++ { a[i+1] = b[2*i] }
//
// has three checks, all of the form "an affine value lies between two limits":
// i < hi, 0 <= i+1 < len(a) and 0 <= 2*i < len(b). Each holds for a run of iterations whose length
// one subtraction and one division give, with no overflow. The safe region is the shortest
// of these runs. The user's own loop does the rest, and panics if it must.
//
// The package is a stage of the ninjago compiler, and not for import: its API changes without notice.
package versioning
