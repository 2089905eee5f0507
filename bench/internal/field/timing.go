package field

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"time"

	"golang.org/x/perf/benchfmt"
)

// sameSeed gives each binary the same numbers from math/rand.
const sameSeed = "GODEBUG=randautoseed=0"

// Plan is how long to measure each benchmark.
type Plan struct {
	Sample time.Duration // the length that one timing aims for
	Rounds int
}

// Measure times the package's benchmarks. A round runs each of them once in each binary, so
// the timings of one benchmark are spread out, and a busy moment spoils few of them.
func (b *Build) Measure(plan Plan) (Result, error) {
	result := Result{Name: b.Name, Path: b.Path, Version: b.source.Module.Version}
	for _, r := range b.excluded {
		result.Excluded = append(result.Excluded, r.String())
	}
	for _, name := range b.Benchmarks {
		result.Benchmarks = append(result.Benchmarks, Benchmark{Name: name})
	}
	for range plan.Rounds {
		for i := range result.Benchmarks {
			if err := b.round(&result.Benchmarks[i], plan.Sample); err != nil {
				return Result{}, err
			}
		}
	}
	return result, nil
}

func (b *Build) round(benchmark *Benchmark, sample time.Duration) error {
	sides := []struct {
		binary  string
		timings *Timings
	}{{b.plain, &benchmark.Go}, {b.optimized, &benchmark.Ninjago}, {b.assembly, &benchmark.Assembly}}
	// One run chooses b.N for all the others, because some benchmarks size their data by it.
	// Its time does not count: its trials have warmed the heap, which makes allocation up to half as fast again.
	if benchmark.N == 0 {
		t, err := b.runBenchmark(b.plain, benchmark.Name, "-test.benchtime="+sample.String())
		if err != nil {
			return err
		}
		benchmark.N = t.n
	}
	for _, i := range rand.Perm(len(sides)) {
		side := sides[i]
		if side.binary == "" {
			continue
		}
		t, err := b.runBenchmark(side.binary, benchmark.Name, fmt.Sprintf("-test.benchtime=%dx", benchmark.N))
		if err != nil {
			return err
		}
		*side.timings = append(*side.timings, t.nanoseconds)
	}
	return nil
}

// timing is one line of results.
type timing struct {
	n           int
	nanoseconds float64 // of one operation
}

// runBenchmark runs one benchmark on one thread.
func (b *Build) runBenchmark(binary, name string, flags ...string) (timing, error) {
	cmd := exec.Command(binary, append([]string{"-test.run=^$", "-test.bench=" + exactly(name)}, flags...)...)
	cmd.Dir, cmd.Env = b.source.Dir, append(os.Environ(), sameSeed, "GOMAXPROCS=1")
	out, err := cmd.CombinedOutput()
	if err != nil {
		return timing{}, fmt.Errorf("%s: %w\n%s", cmd, err, out)
	}
	timings := readTimings(out)
	if len(timings) != 1 {
		return timing{}, fmt.Errorf("%s gave %d results, not one:\n%s", cmd, len(timings), out)
	}
	return timings[0], nil
}

// exactly returns the value of -bench that matches one benchmark.
func exactly(name string) string {
	return "^Benchmark" + strings.ReplaceAll(regexp.QuoteMeta(name), "/", "$/^") + "$"
}

// readTimings reads the output of a test binary.
func readTimings(output []byte) (timings []timing) {
	reader := benchfmt.NewReader(bytes.NewReader(output), "")
	for reader.Scan() {
		if result, ok := reader.Result().(*benchfmt.Result); ok {
			if seconds, _ := result.Value("sec/op"); seconds > 0 {
				timings = append(timings, timing{result.Iters, seconds * float64(time.Second)})
			}
		}
	}
	return timings
}
