// Package loop is the intermediate representation that every stage after analysis reads.
//
// A [Loop] is a list of typed values in single-assignment form, in two parts. Setup holds
// what no iteration changes and runs once. Body is one iteration, in program order.
// There are no jumps: a value in a branch carries a [Mask], and [Select] joins the branches.
//
// Nothing in a Loop panics. Wherever the source could panic or leave the loop there is a
// [Check], and a check that fails hands the whole iteration back to the user's own loop.
// The loop's condition is just the first of these checks.
//
// Memory is addressed by a base pointer and a byte offset, so slices, rows, arrays and
// fields look alike, and no pointer is formed before its checks have passed.
package loop
