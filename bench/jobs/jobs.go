// Package jobs measures whole calls into public modules, which know nothing of ninjago.
package jobs

import (
	"crypto/sha256"
	"log"
	"slices"
	"sync"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

// Table lists the jobs.
func Table() []kernel.Kernel { return slices.Concat(Gonum, images, audio) }

// maxOutput is the most numbers that a job may return.
const maxOutput = 1 << 18

// numeric returns a job whose output is compared number by number. prepare makes its input, and returns the call that is timed.
func numeric(name string, prepare func() func() []float64) kernel.Kernel {
	return job(name, prepare, func(output []float64) []float64 { return output })
}

// binary returns a job whose output is compared by its hash.
func binary(name string, prepare func() func() []byte) kernel.Kernel {
	return job(name, prepare, func(output []byte) (hash []float64) {
		for _, b := range sha256.Sum256(output) {
			hash = append(hash, float64(b))
		}
		return hash
	})
}

func job[T any](name string, prepare func() func() []T, compared func([]T) []float64) kernel.Kernel {
	var (
		output []T
		w      []float64
	)
	prepared := sync.OnceValue(prepare)
	shape := func(int) []kernel.Extent { return []kernel.Extent{{N: 1, Len: maxOutput, Work: 1, Cached: true}} }
	k := kernel.Prepared(name, shape, func(o *kernel.Operands[float64]) func() {
		run := prepared()
		w = o.W
		return func() { output = run() }
	})
	k.Finish = func() {
		numbers := compared(output)
		copy(w[:len(numbers)], numbers)
	}
	return k
}

// must ends the worker if a job fails: its input is fixed, so there is nothing to measure.
func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
