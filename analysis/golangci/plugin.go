// Package golangci makes the checks of ninjago vet a module plugin of golangci-lint, named ninjago.
//
// It has no API: golangci-lint custom imports it. docs/vet.md has the configuration.
package golangci

import (
	"fmt"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/vet"
)

func init() { register.Plugin("ninjago", newPlugin) }

// settings are those of the plugin in .golangci.yml.
type settings struct {
	// Flags are as on the command line of ninjago vet, such as --fp=fast.
	Flags []string `json:"flags"`
}

type plugin struct{ analyzer *analysis.Analyzer }

func newPlugin(config any) (register.LinterPlugin, error) {
	s, err := register.DecodeSettings[settings](config)
	if err != nil {
		return nil, fmt.Errorf("%w: the only setting is a list, such as flags: [--fp=fast]", err)
	}
	analyzer := vet.NewAnalyzer()
	for _, flag := range s.Flags {
		name, value, hasValue := gocmd.SplitFlag(flag)
		if name == "allow-unstudied" && !hasValue {
			value, hasValue = "true", true
		}
		if !hasValue || analyzer.Flags.Lookup(name) == nil {
			return nil, fmt.Errorf("unknown flag %q: write --fp=MODE, --isa=ISA, --method=METHOD, --scope=SCOPE or --allow-unstudied", flag)
		}
		if err := analyzer.Flags.Set(name, value); err != nil {
			return nil, fmt.Errorf("--%s: %w", name, err)
		}
	}
	return plugin{analyzer}, nil
}

func (p plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	return []*analysis.Analyzer{p.analyzer}, nil
}

func (plugin) GetLoadMode() string { return register.LoadModeTypesInfo }
