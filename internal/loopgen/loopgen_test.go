package loopgen

import (
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

var (
	loops = flag.Int("loops", 0, "compare this many loop nests, in place of the quick run")
	seed  = flag.Uint64("seed", 1, "seed of the first nest")
)

var hasKernels = testtool.RunsKernels(runtime.GOARCH)

func newRunner(t *testing.T, ninjago string) *Runner {
	t.Helper()
	r, err := NewRunner(ninjago, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// hunt runs a campaign, and ends the test at its first failure.
func hunt(t *testing.T, r *Runner, c Campaign) *Summary {
	t.Helper()
	sum, err := r.Hunt(c, func(_ *Summary, f *Failure) bool {
		if f != nil {
			small, err := r.Shrink(*f)
			t.Errorf("seed %d fails. Shrunk (error: %v), for testdata/regressions:\n\n%s", f.Case.Seed, err, small.Test())
		}
		return f == nil
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Log(sum)
	if t.Failed() {
		t.FailNow()
	}
	return sum
}

func TestGeneratedLoops(t *testing.T) {
	t.Parallel()
	settings := Settings(runtime.GOARCH, true)[:5]
	settings[3].SkipCost = false
	c := Campaign{Generate: Generate, FirstSeed: *seed, Cases: 600, PerProgram: 120, Inputs: 32, Settings: settings, Surveys: 2}
	if *loops > 0 {
		c.Cases, c.PerProgram, c.Settings = *loops, 500, Settings(runtime.GOARCH, true)
	}
	sum := hunt(t, newRunner(t, testtool.Binary(t)), c)
	for _, method := range []string{"exact", "general", "compact", "restricted", "inspector"} {
		splitsNests := method != "exact" && method != "inspector"
		if sum.Split[method] == 0 || splitsNests && sum.Outer[method] == 0 {
			t.Errorf("the %s method is not exercised", method)
		}
	}
	if sum.Panicked < sum.Calls/10 || sum.Panicked > sum.Calls/2 {
		t.Error("between a tenth and a half of the calls should panic")
	}
	if hasKernels && (3*sum.Vectorized <= sum.Cases || 3*sum.Surveyed[remark.Vectorized] <= sum.SurveyedLoops()) {
		t.Error("over a third of the loops should be vectorized, and should run their kernels")
	}
}

// TestRegressions runs the shrunk failures of the past, all in one program.
func TestRegressions(t *testing.T) {
	t.Parallel()
	paths, err := filepath.Glob("testdata/regressions/*.go")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no regressions: %v", err)
	}
	var files []string
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, string(text))
	}
	r := newRunner(t, testtool.Binary(t))
	for _, s := range Settings(runtime.GOARCH, true)[:3] {
		if err := r.Replay(join(files), s); err != nil {
			t.Error(err)
		}
	}
}

// join makes one file of several that Failure.Test wrote.
func join(files []string) string {
	text := "package main\nimport \"math\"\nimport \"loopgen/harness\"\nvar _ = math.Pi\n"
	for _, file := range files {
		_, declarations, _ := strings.Cut(file, `"loopgen/harness"`)
		text += strings.TrimPrefix(declarations, "\n)")
	}
	return text
}

// validCases returns the cases of the seeds from first up to end, which must compile and be the same each time.
func validCases(t *testing.T, generate func(uint64) Case, first, end uint64) (cases []Case) {
	t.Helper()
	s, err := newShrinker(nil, Setting{})
	if err != nil {
		t.Fatal(err)
	}
	for seed := first; seed < end; seed++ {
		c := generate(seed)
		if _, _, err := s.parse(c); err != nil {
			t.Fatalf("%v\n%s", err, c.text())
		}
		if again := generate(seed); Source([]Case{again}) != Source([]Case{c}) {
			t.Fatalf("seed %d gave two cases:\n%s%s", seed, c.text(), again.text())
		}
		cases = append(cases, c)
	}
	return cases
}

func TestCasesAreValidAndRepeatable(t *testing.T) {
	validCases(t, Generate, 0, 3000)
	validCases(t, GenerateArrays, 0, 1000)
	validCases(t, GeneratePaged, 0, 600)
}

func TestMethodVariantsShareAProgram(t *testing.T) {
	s, err := newShrinker(nil, Setting{})
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(200) {
		variants := Generate(seed).underMethods([]string{"exact", "general"})
		all := variants[0]
		all.Body += "\n}\n" + variants[1].text() + variants[2].text() + "func _() {"
		if _, _, err := s.parse(all); err != nil {
			t.Fatalf("%v\n%s", err, all.text())
		}
		if text := variants[2].text(); strings.Count(text, "//ninjago:method") != 1+strings.Count(variants[0].Body, "//ninjago:method") || !strings.Contains(text, "//ninjago:method general\nfunc ") {
			t.Fatalf("want one method, before the function:\n%s", text)
		}
	}
}

// TestEditsKeepLoopsFinite checks that an edit takes a loop whole, or leaves what makes it end.
func TestEditsKeepLoopsFinite(t *testing.T) {
	s, err := newShrinker(nil, Setting{})
	if err != nil {
		t.Fatal(err)
	}
	c := Case{
		Name: "nest0", Params: []Param{{Name: "a", Type: "[]int"}, {Name: "b", Type: "[]int"}},
		Body: "i := 0\nfor i < len(a)-1 {\nif b[i] > 0 {\na[i] += b[i] * 3\n}\ni++" + keep + "\n}\nreturn",
	}
	_, candidates := s.candidates(c)
	for _, next := range candidates {
		ends := strings.Contains(next.Body, "for i < len(a)-1 {") && strings.Contains(next.Body, "i++")
		if strings.Contains(next.Body, "for") && !ends {
			t.Errorf("this loop may not end:\n%s", next.Body)
		}
	}
	for _, want := range []string{"{\na[i] += b[i] * 3\ni++", "a[i] += b[i]\n", "a[i] = b[i] * 3"} {
		if !slices.ContainsFunc(candidates, func(next Case) bool { return strings.Contains(next.Body, want) }) {
			t.Errorf("no candidate has %q", want)
		}
	}
	if !slices.ContainsFunc(candidates, func(next Case) bool { return len(next.Params) == 1 }) {
		t.Error("no candidate drops b")
	}
}

// TestOtherArchitecture runs a sample under qemu: for arm64, or on that for amd64.
func TestOtherArchitecture(t *testing.T) {
	t.Parallel()
	arch := "arm64"
	if runtime.GOARCH == arch {
		arch = "amd64"
	}
	testtool.Emulator(t, arch)
	settings := Settings(arch, true)[:2]
	settings[1].SkipCost = false
	everyThirdTiled := func(seed uint64) Case {
		if seed%3 == 0 {
			return GenerateTiled(seed)
		}
		return Generate(seed)
	}
	c := Campaign{Generate: everyThirdTiled, OwnChoice: true, FirstSeed: *seed + 1000, Cases: 160, PerProgram: 80, Inputs: 16, Settings: settings}
	if sum := hunt(t, newRunner(t, testtool.Binary(t)), c); 4*sum.Vectorized <= sum.Cases {
		t.Error("over a quarter of the cases should run a kernel")
	}
}
