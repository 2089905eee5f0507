package vet

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	framework "golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/toolchain"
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

// Main serves the go command. It exits, unless it fails at once.
func Main(args []string) error {
	// unitchecker reads the source of every package, and would fail on all of a later standard library.
	// The go command asks for the version once, before any of that, and shows a failure.
	tools := toolchain.Read(os.Getenv)
	if args[0] == "-V=full" && tools.Outruns() {
		return errors.New(tools.Rebuild())
	}
	a, config := NewAnalyzer(), args[len(args)-1]
	var unit unitchecker.Config
	if text, err := os.ReadFile(config); err == nil {
		_ = json.Unmarshal(text, &unit) // unitchecker reports damage
	}
	check := a.Run
	a.Run = func(pass *framework.Pass) (any, error) {
		// Of a dependency the go command wants only facts, but unitchecker would run every analyzer that needs them.
		if unit.VetxOnly {
			return nil, nil
		}
		if why := pass.ResultOf[a.Requires[0]].(*input).unstudied; why != nil && gocmd.FirstInBuild(filepath.Dir(config), "unstudied") {
			fmt.Fprintf(os.Stderr, "ninjago: warning: %s; -ninjago.allow-unstudied tries anyway\n", why.Message)
		}
		return check(pass)
	}
	unitchecker.Main(a)
	return nil
}
