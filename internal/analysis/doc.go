// Package analysis finds the loops of a package and lifts them to the loop IR.
//
// Lifting runs one iteration symbolically. Variables hold IR values; slices, pointers and
// structs are taken apart into such values; each possible panic and each way out of the
// loop becomes a check. Anything that it does not understand ends it, with a typed reason.
//
// These are the facts that it relies on:
//
//   - Every call in the body is expanded in place, so only stores that it has seen change memory.
//   - It stores numbers only, so no slice header or pointer changes. One that is read from
//     a fixed address is read once, and the checks and the accesses use that private copy.
//   - A number at a fixed address (a cell) may lie in any slice. It is kept in a register
//     under checks that no other access touches it.
//   - A variable whose address is taken is a cell. So is one that the loop assigns and a
//     closure shares, because another goroutine must see no store that the source does not make.
package analysis
