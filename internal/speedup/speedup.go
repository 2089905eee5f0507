// Package speedup compares the times of benchmarks under go and under ninjago.
package speedup

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"golang.org/x/perf/benchfmt"
	"golang.org/x/perf/benchmath"
	"golang.org/x/perf/benchunit"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// Side is one of the two builds.
type Side uint8

// The sides.
const (
	Go Side = iota
	Ninjago
)

func (s Side) String() string { return [...]string{"go", "ninjago"}[s] }

// MinRounds is the fewest that give a median an interval at this confidence.
const (
	MinRounds  = 6
	confidence = 0.95
)

// Table collects the results of rounds, in each of which both sides run once.
type Table struct {
	rows   []*row
	byName map[[2]string]*row
}

type row struct {
	pkg, name string
	// seconds holds each side's time for an operation, by round.
	seconds [2]map[int]float64
}

// Add reads the output of one go test -bench.
func (t *Table) Add(side Side, round int, output []byte) error {
	reader := benchfmt.NewReader(bytes.NewReader(rejoin(output)), side.String())
	for reader.Scan() {
		// Other records are for what a benchmark has printed.
		if result, ok := reader.Result().(*benchfmt.Result); ok {
			r := t.row(result.GetConfig("pkg"), result.Name.String())
			if seconds, _ := result.Value("sec/op"); seconds > 0 {
				r.seconds[side][round] = seconds
			}
		}
	}
	return reader.Err()
}

// rejoin puts a benchmark's name back before its result, where what it has printed has come between the two.
func rejoin(output []byte) (joined []byte) {
	name := ""
	for line := range strings.Lines(string(output)) {
		if first, _, found := strings.Cut(line, "\t"); found && strings.HasPrefix(first, "Benchmark") {
			name = first
		} else if fields := strings.Fields(line); name != "" && len(fields) > 2 && fields[2] == "ns/op" {
			line = name + "\t" + line
		}
		joined = append(joined, line...)
	}
	return joined
}

func (t *Table) row(pkg, name string) *row {
	if t.byName == nil {
		t.byName = map[[2]string]*row{}
	}
	key := [2]string{pkg, name}
	if t.byName[key] == nil {
		t.byName[key] = &row{pkg, name, [2]map[int]float64{{}, {}}}
		t.rows = append(t.rows, t.byName[key])
	}
	return t.byName[key]
}

// Len returns the number of benchmarks.
func (t *Table) Len() int { return len(t.rows) }

// Write prints a line for each benchmark, and the geometric mean of the speed-ups.
func (t *Table) Write(w io.Writer) error {
	var text strings.Builder
	var logs []float64
	for i, r := range t.rows {
		if i == 0 || r.pkg != t.rows[i-1].pkg {
			fmt.Fprintf(&text, "\n%s\tgo\t\tninjago\t\tspeed-up\t95%% interval\n", source.Printable(r.pkg))
		}
		// A ratio within one round is free of any drift in the machine's speed between rounds.
		var times [2][]float64
		var ratios []float64
		for round, before := range r.seconds[Go] {
			if after, ok := r.seconds[Ninjago][round]; ok {
				times[Go], times[Ninjago], ratios = append(times[Go], before), append(times[Ninjago], after), append(ratios, before/after)
			}
		}
		if len(ratios) < MinRounds {
			fmt.Fprintf(&text, "%s\t\t\t\t\t\tno time on both sides in %d rounds\n", source.Printable(r.name), MinRounds)
			continue
		}
		text.WriteString(source.Printable(r.name))
		for _, seconds := range times {
			s := summarize(seconds)
			fmt.Fprintf(&text, "\t%ss\t±%s", benchunit.Scale(s.Center, benchunit.Decimal), s.PctRangeString())
		}
		ratio := summarize(ratios)
		fmt.Fprintf(&text, "\t%.2fx\t%.2f to %.2f", ratio.Center, ratio.Lo, ratio.Hi)
		if ratio.Lo <= 1 && 1 <= ratio.Hi {
			text.WriteString(": no clear difference")
		}
		text.WriteString("\n")
		logs = append(logs, math.Log(ratio.Center))
	}
	if len(logs) > 1 {
		sum := 0.0
		for _, log := range logs {
			sum += log
		}
		fmt.Fprintf(&text, "\ngeometric mean of %d speed-ups: %.2fx\n", len(logs), math.Exp(sum/float64(len(logs))))
	}
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(columns, strings.TrimPrefix(text.String(), "\n")); err != nil {
		return err
	}
	return columns.Flush()
}

// summarize returns the median, with an interval that assumes no distribution.
func summarize(values []float64) benchmath.Summary {
	return benchmath.AssumeNothing.Summary(benchmath.NewSample(slices.Clone(values), &benchmath.DefaultThresholds), confidence)
}
