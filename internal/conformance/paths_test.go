package conformance

import (
	"maps"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"
)

// A guard that always failed would leave every result right, and the report as it is.
func TestWhichVersionRuns(t *testing.T) {
	t.Parallel()
	if !cpu.X86.HasAVX2 || !cpu.X86.HasFMA || !cpu.X86.HasBMI2 {
		t.Skip("this machine runs no kernel")
	}
	m := newModule(t)
	program := filepath.Join(m.dir, "bin", "paths")
	m.run(t, nil, build{isa: "avx512", cost: true}.ninjago(t, "build", "-o", program, "./paths")...)
	out, _ := m.run(t, nil, program)
	got, generated := map[string]string{}, regexp.MustCompile(`^main\.nj_([a-z]+)\d+$`)
	for line := range strings.Lines(out) {
		name, function, _ := strings.Cut(strings.TrimSpace(line), " ")
		got[name] = generated.ReplaceAllString(function, "$1")
	}
	want := map[string]string{
		"apart": "kernel", "same-slice": "kernel", "reads-ahead": "kernel", "panics-later": "kernel", "pointer-operand": "kernel",
		"unit-stride": "kernel", "opposite-directions": "kernel", "late-start": "kernel",
		"reads-behind": "loop", "other-stride": "loop", "short": "main.add",
	}
	if !maps.Equal(got, want) {
		t.Errorf("the work was done in\n%v, want\n%v", got, want)
	}
}
