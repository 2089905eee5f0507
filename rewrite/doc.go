// Package rewrite writes the Go source of an optimized package.
//
// The user's files get small edits, and keep every position through line directives:
//
//	for i := 0; i < n; i++ {
//		y[i] += a * x[i]
//	}
//
// becomes
//
//	{
//		i := 0
//		if int64(i)+15 < int64(n) {
//			i = int(nj_loop1(int64(i), int64(n), ...))
//		}
//		for ; i < n; i++ {
//			y[i] += a * x[i]
//		}
//	}
//
// nj_loop1 goes in a new file. It does as many iterations as it can prove safe, perhaps none,
// and returns the variables as those iterations leave them. It never panics. So the user's own loop,
// in the user's own function, raises every panic, with the state that it would have had anyway.
//
// One variable i now serves all iterations. Analysis has made sure that nothing can tell.
//
// The package is a stage of the ninjago compiler, and not for import: its API changes without notice.
package rewrite
