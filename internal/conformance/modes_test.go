package conformance

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// TestWhatEachModeFuses holds an importer of the array library to the table of modes, and the report to what it does.
func TestWhatEachModeFuses(t *testing.T) {
	t.Parallel()
	if host != amd64 || testtool.Level(string(amd64)) < 2 {
		t.Skip("needs kernels, on a target where gc does not fuse")
	}
	m, b := newModule(t), amd64.widest().withCost()
	for _, c := range []struct{ flag, fused, reported string }{
		{"--werror", "long short", "vectors"},
		{"--fp=strict", "", ""},
		{"--fp=fma", "outside long short sum caller", "outside vectors sum callee"},
		{"--fp=fast", "long", "vectors caller"},
	} {
		if out, _ := m.run(t, b.env(), b.ninjago("run", c.flag, "./modes")...); strings.TrimSpace(out) != c.fused {
			t.Errorf("%s fuses %q, want %q", c.flag, out, c.fused)
		}
		out, _ := m.run(t, b.env(), b.ninjago("report", c.flag, "--format=json", "./modes")...)
		var report remark.Report
		must(t, json.Unmarshal([]byte(out), &report))
		var reported []string
		for _, f := range report.Fused {
			reported = append(reported, f.Function)
		}
		if !slices.Equal(reported, strings.Fields(c.reported)) {
			t.Errorf("%s reports %q, want %q", c.flag, reported, c.reported)
		}
	}
}

// TestImportersVectorizeCallsWhereGCFuses covers a callee that would keep its loop scalar, were its fusing left to gc.
func TestImportersVectorizeCallsWhereGCFuses(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	for _, on := range []target{v3, arm64} {
		report := m.report(t, on.widest().withCost(), "./modes")
		if !slices.ContainsFunc(report, func(r record) bool { return r["function"] == "caller" && r["status"] == "vectorized" }) {
			t.Errorf("on %s, caller is not vectorized: %v", on, report)
		}
	}
}
