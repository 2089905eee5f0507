package field

import (
	"cmp"
	"slices"

	"github.com/ninjago-dev/ninjago/bench/internal/measure"
)

// Result is what has been measured of a package.
type Result struct {
	Name       string      `json:"name"`
	Path       string      `json:"path"`
	Version    string      `json:"version"`
	Benchmarks []Benchmark `json:"benchmarks"`
	// Excluded are the positions of the benchmark loops that ninjago was kept from rewriting.
	Excluded []string `json:"excluded,omitempty"`
	Tests    Tests    `json:"tests,omitzero"`
	// Profile divides the time of the benchmarks under ninjago.
	Profile []Share `json:"profile,omitempty"`
}

// Benchmark holds the timings of one benchmark in each binary.
type Benchmark struct {
	Name     string  `json:"name"`
	N        int     `json:"n"` // b.N, in every timing
	Go       Timings `json:"go"`
	Ninjago  Timings `json:"ninjago"`
	Assembly Timings `json:"assembly,omitempty"`
}

// Timings are the nanoseconds of an operation in each round.
type Timings []float64

// Best returns the minimum, because interference only ever adds time.
func (t Timings) Best() float64 { return slices.Min(t) }

// SpeedUp returns the speed of ninjago over that of go.
func (b Benchmark) SpeedUp() float64 { return b.Go.Best() / b.Ninjago.Best() }

// OfAssembly returns the speed of ninjago over that of the module's assembly, if there is some.
func (b Benchmark) OfAssembly() (ratio float64, ok bool) {
	if len(b.Assembly) == 0 {
		return 0, false
	}
	return b.Assembly.Best() / b.Ninjago.Best(), true
}

// SpeedUp returns the geometric mean over the benchmarks.
func (r Result) SpeedUp() float64 {
	var ratios []float64
	for _, b := range r.Benchmarks {
		ratios = append(ratios, b.SpeedUp())
	}
	return measure.Geomean(ratios)
}

// OfAssembly returns the geometric mean over the benchmarks, if the module has assembly.
func (r Result) OfAssembly() (ratio float64, ok bool) { return meanOfAssembly(r.Benchmarks) }

// Worst returns the benchmark with the least speed-up.
func (r Result) Worst() Benchmark { return slowest(r.Benchmarks) }

// Summary describes the results of several packages, which all weigh the same.
type Summary struct {
	Geomean    float64 `json:"geomean"`
	Median     float64 `json:"median"`
	Worst      float64 `json:"worst"`
	WorstName  string  `json:"worst_name"`
	OfAssembly float64 `json:"of_assembly,omitempty"` // 0 if none has assembly
}

// Summarize needs at least one result.
func Summarize(results []Result) Summary {
	var ratios []float64
	for _, r := range results {
		ratios = append(ratios, r.SpeedUp())
	}
	slices.Sort(ratios)
	s := Summary{
		Geomean:   measure.Geomean(ratios),
		Median:    (ratios[(len(ratios)-1)/2] + ratios[len(ratios)/2]) / 2,
		Worst:     ratios[0],
		WorstName: slowest(results).Name,
	}
	s.OfAssembly, _ = meanOfAssembly(results)
	return s
}

// compared is a benchmark or a package.
type compared interface {
	SpeedUp() float64
	OfAssembly() (float64, bool)
}

func slowest[T compared](rows []T) T {
	return slices.MinFunc(rows, func(a, b T) int { return cmp.Compare(a.SpeedUp(), b.SpeedUp()) })
}

func meanOfAssembly[T compared](rows []T) (mean float64, ok bool) {
	var ratios []float64
	for _, row := range rows {
		if ratio, ok := row.OfAssembly(); ok {
			ratios = append(ratios, ratio)
		}
	}
	if ratios == nil {
		return 0, false
	}
	return measure.Geomean(ratios), true
}
