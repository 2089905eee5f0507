package analysis_test

import (
	"go/build"
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/ninjago-dev/ninjago/analysis"
)

// Here imports are checked from source, as in multichecker. Under go vet they come from export data.
func TestAnalyzer(t *testing.T) {
	if build.Default.GOARCH != "amd64" {
		t.Skip("near misses need a vector back end")
	}
	analysistest.RunWithSuggestedFixes(t, analysistest.TestData(), analysis.Analyzer, "m/loops")
}
