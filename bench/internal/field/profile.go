package field

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/google/pprof/profile"

	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

// Profile runs each benchmark under ninjago for a duration, and divides the time among the loops.
// The benchmarks weigh the same.
func (b *Build) Profile(benchmarks []Benchmark, each time.Duration) ([]Share, error) {
	file := b.product(string(b.workspace.Tools.FP) + ".pprof")
	var profiles []*profile.Profile
	for _, benchmark := range benchmarks {
		length := fmt.Sprintf("-test.benchtime=%dx", max(1, int(float64(each)/benchmark.Ninjago.Best())))
		if _, err := b.runBenchmark(b.optimized, benchmark.Name, length, "-test.cpuprofile="+file); err != nil {
			return nil, err
		}
		data, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		p, err := profile.ParseData(data)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		if err := dropPreparation(p); err != nil {
			return nil, err
		}
		if len(p.Sample) > 0 {
			profiles = append(profiles, p)
		}
	}
	if profiles == nil {
		return nil, errors.New("the profiles have no samples: raise -time")
	}
	merged, err := mergeEvenly(profiles, file)
	if err != nil {
		return nil, err
	}
	loops, err := b.report(merged, file)
	if err != nil {
		return nil, err
	}
	return divide(loops), nil
}

// dropPreparation removes the samples that a test file has caused outside its benchmark loops. It keeps those of other
// goroutines, and all of a benchmark that has no such loop, as when testing.AllocsPerRun repeats the work.
func dropPreparation(p *profile.Profile) error {
	var kept []*profile.Sample
	loops, hasLoop := benchmarkLoops{}, false
	for _, sample := range p.Sample {
		inTest, inLoop := false, false
		for _, location := range sample.Location {
			for _, at := range location.Line {
				repeated, err := loops.contain(at.Function.Filename, int(at.Line))
				if err != nil {
					return err
				}
				inTest, inLoop = inTest || isTest(at.Function.Filename), inLoop || repeated
			}
		}
		if inLoop || !inTest {
			kept = append(kept, sample)
		}
		hasLoop = hasLoop || inLoop
	}
	if hasLoop {
		p.Sample = kept
	}
	return nil
}

// mergeEvenly scales the profiles to the same total, and writes their sum to a file.
func mergeEvenly(profiles []*profile.Profile, file string) (*profile.Profile, error) {
	for _, p := range profiles[1:] {
		if err := p.Normalize(profiles[0]); err != nil {
			return nil, err
		}
	}
	merged, err := profile.Merge(profiles)
	if err != nil {
		return nil, err
	}
	var data bytes.Buffer
	if err := merged.Write(&data); err != nil {
		return nil, err
	}
	return merged, os.WriteFile(file, data.Bytes(), 0o666)
}

// report asks ninjago about the packages that a profile has seen. It leaves out test files, whose
// benchmark loops would take all the time that is in no other.
func (b *Build) report(p *profile.Profile, file string) (toolchain.Report, error) {
	seen := map[string]bool{}
	for _, function := range p.Function {
		seen[filepath.Dir(function.Filename)] = true
	}
	const format = "-f={{if and (not .Standard) (not .ForTest) (ne .Name `main`)}}{{.ImportPath}} {{.Dir}}{{end}}"
	listing, err := toolchain.Output(b.goCommand("list", "-deps", "-test", b.tags(), format, b.Path))
	if err != nil {
		return nil, err
	}
	args := []string{"--format=json", "--profile=" + file, b.Path}
	for line := range strings.Lines(string(listing)) {
		if path, dir, _ := strings.Cut(strings.TrimSpace(line), " "); seen[dir] && path != b.Path {
			args = append(args, path)
		}
	}
	loops, err := toolchain.ReadReport(b.ninjagoCommand("report", args...))
	// Ninjago takes that for a profile of another program.
	if err != nil && strings.Contains(err.Error(), "no sample is in a loop") {
		return nil, nil
	}
	return loops, err
}
