// Package conformance tests the compiler's promise: it builds the programs under testdata with
// go build and with ninjago, and compares what they do. testdata/README.md says how to add a case.
package conformance
