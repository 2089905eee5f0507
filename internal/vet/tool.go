package vet

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"

	framework "golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/unitchecker"
)

// Invoked reports whether args are those that the go command gives a -vettool or a -fixtool.
// Under -toolexec they start with the tool's name instead.
func Invoked(args []string) bool {
	if len(args) == 1 && (args[0] == "-flags" || args[0] == "-V=full") {
		return true
	}
	if len(args) == 0 || filepath.Base(args[len(args)-1]) != "vet.cfg" {
		return false
	}
	return len(args) == 1 || strings.HasPrefix(args[0], "-") && !slices.ContainsFunc(args[:len(args)-1], filepath.IsAbs)
}

// Main serves the go command, and exits.
func Main(args []string) {
	a := NewAnalyzer()
	var unit unitchecker.Config
	// Of a dependency the go command wants only facts, but unitchecker would run every analyzer that needs them.
	if text, err := os.ReadFile(args[len(args)-1]); err == nil && json.Unmarshal(text, &unit) == nil && unit.VetxOnly {
		a.Run = func(*framework.Pass) (any, error) { return nil, nil }
	}
	unitchecker.Main(a)
}
