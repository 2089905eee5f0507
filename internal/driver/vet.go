package driver

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/vet"
)

// Vet returns what the user should change in the packages that line names, for a build with the same flags.
func Vet(line *gocmd.Line, opts policy.Options) ([]vet.Finding, error) {
	return collect(line, opts, (*reporter).vet)
}

func (r *reporter) vet(listed *listedPackage) ([]vet.Finding, error) {
	if r.refuses(remark.Instrumented) { // then the packages have not been compiled
		return nil, fmt.Errorf("%s: %s: run ninjago vet without it", listed.path(), r.refusal.Message)
	}
	if len(listed.CompiledGoFiles) == 0 {
		return nil, nil
	}
	unit, why, err := r.read(listed)
	if err != nil {
		return nil, err
	}
	if why != nil { // then read gives the user's files, which lack what cgo declares
		if unit.Files, err = r.readFiles(listed.Dir, listed.CompiledGoFiles); err != nil {
			return nil, err
		}
	}
	found, err := vet.Check(unit, why == nil)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", listed.path(), r.explain(unit, err))
	}
	return found, nil
}
