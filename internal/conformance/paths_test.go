package conformance

import (
	"maps"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// A guard that always failed would leave every result right, and the report as it is.
func TestWhichVersionRuns(t *testing.T) {
	t.Parallel()
	if !testtool.RunsKernels(host.arch()) {
		t.Skip("this machine runs no kernel")
	}
	m := newModule(t)
	program := filepath.Join(m.dir(), "bin", "paths")
	b := host.widest().withCost()
	m.run(t, b.env(), b.ninjago("build", "-o", program, "./paths")...)
	out, _ := m.run(t, nil, program)
	if host == amd64 {
		lesser, _ := m.run(t, []string{"GODEBUG=cpu.avx512f=off"}, program, "avx2")
		out += lesser
	}
	got, generated := map[string]string{}, regexp.MustCompile(`main\.nj_([a-z]+)\d+`)
	for line := range strings.Lines(out) {
		name, function, _ := strings.Cut(strings.TrimSpace(line), " ")
		got[name] = generated.ReplaceAllString(function, "$1")
	}
	want := map[string]string{
		"apart": "kernel loop main.add", "same-slice": "kernel loop main.add", "reads-ahead": "kernel loop main.add",
		"panics-later": "kernel loop main.add", "reads-behind": "main.add", "short": "main.add", "neighbours": "kernel loop main.add",
		"pointer-operand": "kernel loop main.scale", "opposite-directions": "kernel loop main.reverse",
		"unit-stride": "kernel loop main.strided", "other-stride": "loop main.strided", "late-start": "kernel loop main.shift",

		"exact-before": "loop main.padExact", "exact-inside": "kernel loop main.padExact",
		"general-before": "main.padGeneral", "general-inside": "kernel loop main.padGeneral",
		"merged": "kernel whole loop main.rows", "short-row": "kernel loop main.rows", "merged-again": "kernel whole loop main.rows",
		"inspector": "kernel whole loop main.gather", "executor": "kernel loop main.gather",
	}
	if host == amd64 {
		want["avx2-scalar"], want["avx2-nest"], want["avx2-rolled"] = "loop main.divide", "kernel nest main.convolve", "kernel nest main.means"
		want["serial-scatter"], want["serial-branches"] = "kernel loop main.scatter", "kernel loop main.follow"
		want["serial-stride"], want["serial-ring"] = "kernel loop main.column", "kernel loop main.echo"
	}
	if !maps.Equal(got, want) {
		t.Errorf("the work was done in\n%v, want\n%v", got, want)
	}
}
