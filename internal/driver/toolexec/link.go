package toolexec

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
)

func (h *Hook) link(linker gocmd.Tool, args toolFlags) error {
	path := args.value("-importcfg")
	if path == "" {
		return linker.Exec(args)
	}
	cfg, err := readImportConfig(path)
	if err != nil {
		return err
	}
	if err := supplyMath(cfg, filepath.Dir(path)); err != nil {
		return err
	}
	settings, err := h.settings()
	if err != nil {
		return err
	}
	cfg.text = editBuildInfo(cfg.text, func(lines string) string {
		if h.marked() {
			lines = restoreGCFlags(lines, h.RecordedGCFlags)
		}
		if h.optimizedNothing(args) {
			return lines
		}
		return lines + settingLines(settings...)
	})
	path += ".ninjago"
	if err := os.WriteFile(path, []byte(cfg.text), 0o666); err != nil {
		return err
	}
	return linker.Exec(args.with("-importcfg", path))
}

// optimizedNothing reports whether all of a program was left alone, so that its build information must not name ninjago.
func (h *Hook) optimizedNothing(args toolFlags) bool {
	return slices.ContainsFunc([]string{"-race", "-msan", "-asan"}, args.has) || h.Options.Refuse(cmp.Or(h.Unstudied, h.tools.Unstudied())) != nil
}
