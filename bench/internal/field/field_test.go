package field

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/pprof/profile"

	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

func near(got, want float64) bool { return math.Abs(got-want) < 1e-9 }

func TestSuiteIsPinned(t *testing.T) {
	pins, err := os.ReadFile("../../field/pin.go")
	if err != nil {
		t.Fatal(err)
	}
	names := map[string]bool{}
	for _, p := range Suite() {
		// An internal package is pinned through the one that may import it.
		if path, _, _ := strings.Cut(p.Path, "/internal/"); !strings.Contains(string(pins), `"`+path+`"`) {
			t.Errorf("pin.go does not import %s", path)
		}
		if names[p.Name] || len(p.Benchmarks) == 0 {
			t.Errorf("%s needs a name of its own, and a benchmark", p.Name)
		}
		names[p.Name] = true
	}
}

func TestExactly(t *testing.T) {
	if got, want := exactly("Rank/Rank(100)"), `^BenchmarkRank$/^Rank\(100\)$`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestReadTimings(t *testing.T) {
	const output = "goos: linux\nBenchmarkA\nBenchmarkA/b \t 100\t 12.5 ns/op\t 80.0 MB/s\t 0 B/op\nPASS\n"
	if got := readTimings([]byte(output)); len(got) != 1 || got[0].n != 100 || !near(got[0].nanoseconds, 12.5) {
		t.Errorf("got %v, want one timing of 100 operations of 12.5 ns", got)
	}
}

func TestFailures(t *testing.T) {
	for output, want := range map[string][]string{
		"--- FAIL: TestA (0.00s)\n    --- FAIL: TestA/b (0.00s)\nFAIL\n": {"TestA", "TestA/b"},
		"--- FAIL: TestA (0.00s)\nunexpected fault address 0x0\n":        {"TestA", crash},
		"FAIL\n": {crash},
	} {
		if got := failures([]byte(output)); !slices.Equal(got, want) {
			t.Errorf("failures(%q) = %q, want %q", output, got, want)
		}
	}
}

func TestSummaryWeighsPackagesAlike(t *testing.T) {
	benchmark := func(name string, speedUp float64, assembly ...float64) Benchmark {
		return Benchmark{Name: name, Go: Timings{1000, 10 * speedUp}, Ninjago: Timings{10, 11}, Assembly: assembly}
	}
	results := []Result{
		{Name: "a", Benchmarks: []Benchmark{benchmark("fast", 64, 5), benchmark("slow", 0.25, 1.25)}},
		{Name: "b", Benchmarks: []Benchmark{benchmark("only", 0.5)}},
		{Name: "c", Benchmarks: []Benchmark{benchmark("only", 1)}},
		{Name: "d", Benchmarks: []Benchmark{benchmark("only", 8)}},
	}
	s := Summarize(results)
	if !near(s.Geomean, 2) || !near(s.Median, 2.5) || !near(s.Worst, 0.5) || s.WorstName != "b" || !near(s.OfAssembly, 0.25) {
		t.Errorf("got %+v, want a mean of 2, a median of 2.5, b worst at 0.5, and 0.25 of assembly", s)
	}
	if got := results[0].Worst().Name; got != "slow" {
		t.Errorf("the worst benchmark is %s, want slow", got)
	}
}

func TestRank(t *testing.T) {
	ranking := Rank([]Result{
		{Name: "a", Profile: divide(toolchain.Report{
			{Reason: "call", CPUPercent: 10}, {Reason: "call", CPUPercent: 20}, {Reason: "dependence"}, {CPUPercent: 70},
		})},
		{Name: "not profiled"},
		{Name: "b", Profile: divide(toolchain.Report{{Package: "example.com/b", File: "/src/b.go", Line: 7, Reason: "call", CPUPercent: 60}})},
	})
	want := []Holding{{"call", 45, 2, nil}, {Vectorized, 35, 1, nil}, {NoLoop, 20, 1, nil}}
	if !slices.EqualFunc(ranking, want, func(a, b Holding) bool {
		return a.Reason == b.Reason && near(a.Percent, b.Percent) && a.Packages == b.Packages
	}) {
		t.Fatalf("got %+v, want %+v", ranking, want)
	}
	if top := ranking[0].Places[0]; top.Package != "b" || top.Position != "example.com/b/b.go:7" {
		t.Errorf("the top loop is %+v, want that of b", top)
	}
}

func TestMergeEvenly(t *testing.T) {
	spent := func(name string, nanoseconds int64) *profile.Profile {
		cpu := &profile.ValueType{Type: "cpu", Unit: "nanoseconds"}
		function := &profile.Function{ID: 1, Name: name}
		location := &profile.Location{ID: 1, Line: []profile.Line{{Function: function}}}
		return &profile.Profile{
			SampleType: []*profile.ValueType{cpu}, PeriodType: cpu,
			Function: []*profile.Function{function}, Location: []*profile.Location{location},
			Sample: []*profile.Sample{{Location: []*profile.Location{location}, Value: []int64{nanoseconds}}},
		}
	}
	merged, err := mergeEvenly([]*profile.Profile{spent("brief", 1000), spent("long", 8000)}, filepath.Join(t.TempDir(), "cpu.pprof"))
	if err != nil {
		t.Fatal(err)
	}
	if s := merged.Sample; len(s) != 2 || s[0].Value[0] != s[1].Value[0] {
		t.Errorf("want two samples of one weight:\n%v", merged)
	}
}

// writeBenchmark returns the name of a test file whose benchmark loops are on lines 4 to 8.
func writeBenchmark(t *testing.T) string {
	const source = `package p
func BenchmarkF(b *testing.B) {
	for i := range x { x[i] = p.N }
	for i := 0; i < b.N; i++ {
		for j := range x { x[j]++ }
	}
	for range b.N { f(x) }
	for b.Loop() { f(x) }
}
`
	file := filepath.Join(t.TempDir(), "p_test.go")
	if err := os.WriteFile(file, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	return file
}

func TestDropPreparation(t *testing.T) {
	test := writeBenchmark(t)
	calledFrom := func(file string, line int64) *profile.Sample {
		stack := []profile.Line{{Function: &profile.Function{Filename: "p.go"}}, {Function: &profile.Function{Filename: file}, Line: line}}
		return &profile.Sample{Location: []*profile.Location{{Line: stack}}}
	}
	preparation, timed, worker := calledFrom(test, 3), calledFrom(test, 7), calledFrom("pool.go", 3)
	for name, c := range map[string]struct{ samples, want []*profile.Sample }{
		"with a loop": {[]*profile.Sample{preparation, timed, worker}, []*profile.Sample{timed, worker}},
		"without one": {[]*profile.Sample{preparation, worker}, []*profile.Sample{preparation, worker}},
	} {
		p := &profile.Profile{Sample: c.samples}
		if err := dropPreparation(p); err != nil || !slices.Equal(p.Sample, c.want) {
			t.Errorf("%s: got %v and %v, want %v", name, p.Sample, err, c.want)
		}
	}
}

func TestBenchmarkRewrites(t *testing.T) {
	const output = `# p
p.go:4:2: loop in f [bisect-match 0x01]
p_test.go:3:2: loop in BenchmarkF [bisect-match 0x02]
p_test.go:8:2: loop in BenchmarkF [bisect-match 0x06]
p_test.go:4:2: loop nest in BenchmarkF [bisect-match 0x03]
p_test.go:5:3: loop in BenchmarkF [bisect-match 0x04]
p_test.go:7:2: loop nest in BenchmarkF [bisect-match 0x05]
p_test.go:7:2: loop nest in BenchmarkF [bisect-match 0x05]
`
	found, err := benchmarkRewrites([]byte(output), filepath.Dir(writeBenchmark(t)))
	if got, want := allBut(found), "y-x03-x04-x05-x06"; err != nil || got != want {
		t.Errorf("got %s and %v, want %s", got, err, want)
	}
}
