package main

import "fmt"

// The project's targets.
const (
	minSpeedUp = 8    // over go build: vectorizable kernels in cache, strict, AVX-512
	minOfC     = 0.9  // the same kernels, against the faster C compiler
	minAnyLoop = 0.95 // of go build
	maxCold    = 1.35 // times go build
	maxNoOpMS  = 150  // more than go build
	maxMemory  = 1.5  // times go build
	// maxGrowth bounds how much faster than its source a build's time may grow, where gc's does not.
	maxGrowth = 1.35

	minMixedOfC = 1 // the vectorizable kernels with branches, bytes and searches, against the faster C compiler

	minNestSpeedUp   = 9    // over go build: the mean of the nests, strict, AVX-512
	minNestOfC       = 3    // the same, against the faster C compiler
	minProductOfBLAS = 0.85 // the textbook product against one thread of OpenBLAS
	minGemmOfBLAS    = 0.9  // blas.Gemm against OpenBLAS on as many threads
	minGemmOfGonum   = 3

	maxOfClang = 1.2 // instructions executed on arm64
)

func (b *bench) atLeast(what string, got, limit float64) {
	b.target(got >= limit, fmt.Sprintf("%s: %.3fx, at least %gx", what, got, limit))
}

func (b *bench) atMost(what string, got, limit float64, unit string) {
	b.target(got <= limit, fmt.Sprintf("%s: %.3f%s, at most %g%s", what, got, unit, limit, unit))
}

func (b *bench) target(met bool, text string) {
	verdict := "MISSED"
	if met {
		verdict = "met"
	}
	b.targets = append(b.targets, fmt.Sprintf("  %-6s  %s", verdict, text))
}

// lowest tracks the smallest ratio of a table, and the row that had it.
type lowest struct {
	ratio float64
	row   string
}

func (l *lowest) add(ratio float64, name string, n int) {
	if l.row == "" || ratio < l.ratio {
		*l = lowest{ratio, fmt.Sprintf("%s, n = %d", name, n)}
	}
}
