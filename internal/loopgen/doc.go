// Package loopgen hunts miscompiles. It generates functions full of loop nests, builds them with
// the go command and with ninjago, and compares all that the two programs can observe.
//
//	Generate    a seed to a Case: one function, as text
//	Runner      cases to two programs, and their output to a Failure for each difference
//	Shrink      a Failure to the smallest one that edits of its text can reach
//	Hunt        all three, over many seeds and settings
//
// Package harness, which is compiled into both programs, makes the inputs.
//
// A shape is a weighted entry in a call of pick: loop headers are in header.go, statements in
// statement.go, expressions in expr.go, subscripts in subscript.go and operands in operand.go.
// Whole nests for one versioning method are in method.go, and those with calls, complex numbers and
// groups of elements in callee.go, complex.go and interleave.go.
// Callees whose types come from a third package are in third.go, and the bits of NaNs, blank fields and hidden names in fineprint.go.
// Searches, selections and calls of math/bits are in search.go, and like statements in bundle.go.
// Loops with a steady state, sums with a limit, and short tables are in steady.go.
// Slices that move, words in bytes, switches and loops that are or can be unrolled are in idiom.go.
// GenerateTiled makes only nests for the scheduler of whole nests. Their families are in tile_nest.go,
// tile_edge.go and tile_solve.go, their loops in tile_loop.go, their operands in tile_operand.go and their statements in tile.go.
// GenerateArrays makes only code on runtime/array: its operands and nests are in views.go, and its expressions in whole.go.
// GeneratePaged makes loops that leave some of their operands untouched, for the page oracle. They are in untouched.go.
// A shape must keep three rules, and the shrinker then needs to know nothing about it:
//
//   - Every loop ends within a small multiple of an extent, whatever the data and the overlaps.
//     A line of a body that this depends on ends in the comment "// keep".
//   - No operator has two constant operands, which might not compile.
//   - No result depends on the sign or the payload of a NaN that arithmetic makes.
package loopgen
