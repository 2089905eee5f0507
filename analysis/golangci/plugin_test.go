package golangci

import (
	"go/build"
	"path/filepath"
	"strings"
	"testing"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis/analysistest"
)

func load(t *testing.T, config any) (register.LinterPlugin, error) {
	t.Helper()
	construct, err := register.GetPlugin("ninjago")
	if err != nil {
		t.Fatal(err)
	}
	return construct(config)
}

// reports collects what analysistest would fail on.
type reports []string

func (r *reports) Errorf(format string, _ ...any) { *r = append(*r, format) }

func TestFlagsReachTheAnalyzer(t *testing.T) {
	if build.Default.GOARCH != "amd64" {
		t.Skip("the near misses are those of amd64")
	}
	dir, err := filepath.Abs("../testdata")
	if err != nil {
		t.Fatal(err)
	}
	nearMisses := func(config any) (n int) {
		p, err := load(t, config)
		if err != nil {
			t.Fatal(err)
		}
		analyzers, err := p.BuildAnalyzers()
		if err != nil {
			t.Fatal(err)
		}
		for _, d := range analysistest.Run(new(reports), dir, analyzers[0], "m/loops")[0].Diagnostics {
			if d.Category == "near-miss" {
				n++
			}
		}
		return n
	}
	if with, without := nearMisses(nil), nearMisses(map[string]any{"flags": []any{"--isa=scalar"}}); with == 0 || without != 0 {
		t.Errorf("%d near misses by default, and %d with no vectors", with, without)
	}
}

func TestMistakenSettings(t *testing.T) {
	for want, config := range map[string]map[string]any{
		"the only setting is":        {"fp": "fast"},
		`unknown flag "--dump=x"`:    {"flags": []any{"--dump=x"}},
		`unknown flag "fp=fast"`:     {"flags": []any{"fp=fast"}},
		"choose strict, fma or fast": {"flags": []any{"--fp=quick"}},
	} {
		if _, err := load(t, config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", config, err, want)
		}
	}
}
