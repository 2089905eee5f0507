package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Profile is a CPU profile of a program that go or ninjago built.
type Profile struct{ samples []sample }

// ReadProfile reads a file in pprof's format.
func ReadProfile(name string) (*Profile, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	samples, err := parseProfile(data)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s %w: write one with ninjago test -cpuprofile, or with runtime/pprof.StartCPUProfile", name, err)
	case len(samples) == 0:
		return nil, fmt.Errorf("%s has no samples: let the program run for longer", name)
	}
	return &Profile{samples}, nil
}

// Rank gives each sample to the innermost loop on its stack, and puts the loops
// in order: the misses that took time, then the others that did, each hottest first.
func (r *Report) Rank(p *Profile) error {
	byFile := map[string][]*remark.Loop{}
	for i := range r.Loops {
		name := filepath.Base(r.Loops[i].File)
		byFile[name] = append(byFile[name], &r.Loops[i])
	}
	times, total := map[*remark.Loop]int64{}, int64(0)
	for _, s := range p.samples {
		if s.time > 0 {
			total += s.time
			if l := innermost(s.stack, byFile); l != nil {
				times[l] += s.time
			}
		}
	}
	if len(times) == 0 {
		return errors.New("no sample is in a loop of these packages: name those that the program spent its time in, and profile the present source")
	}
	for l, time := range times {
		l.CPUPercent = max(math.Round(1e4*float64(time)/float64(total))/100, 0.01)
	}
	order := func(l remark.Loop) float64 {
		if l.CPUPercent > 0 && isMiss(l) {
			return 100 + l.CPUPercent
		}
		return l.CPUPercent
	}
	slices.SortStableFunc(r.Loops, func(a, b remark.Loop) int { return cmp.Compare(order(b), order(a)) })
	r.Ranked = true
	return nil
}

// innermost returns the loop that a sample was taken in, or nil. Generated code is called from the line of its loop.
func innermost(stack []frame, byFile map[string][]*remark.Loop) *remark.Loop {
	for _, f := range stack {
		// In source order, a loop follows those around it.
		for _, l := range slices.Backward(byFile[path.Base(f.file)]) {
			if l.Line <= f.line && f.line <= l.EndLine && f.inPackageOf(l) {
				return l
			}
		}
	}
	return nil
}

// inPackageOf allows for a program that was built elsewhere, or with -trimpath.
func (f frame) inPackageOf(l *remark.Loop) bool {
	if f.file == filepath.ToSlash(l.File) || path.Dir(f.file) == l.Package {
		return true
	}
	name := strings.ReplaceAll(f.function, "[...]", "")
	last := strings.LastIndexByte(name, '/') + 1
	element, function, _ := strings.Cut(name[last:], ".")
	pkg, _ := url.PathUnescape(name[:last] + element) // the linker escapes dots in the last element
	return pkg == l.Package || pkg == "main" && strings.Contains("."+function+".", "."+l.Function+".")
}
