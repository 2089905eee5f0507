package toolexec

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"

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
	if h.marked() {
		cfg.text = restoreGCFlags(cfg.text, h.RecordedGCFlags)
	}
	path += ".ninjago"
	if err := os.WriteFile(path, []byte(cfg.text), 0o666); err != nil {
		return err
	}
	return linker.Exec(args.with("-importcfg", path))
}

// restoreGCFlags puts the user's -gcflags in place of the marked ones in the linker's
// configuration, so that debug.ReadBuildInfo gives what it does under go build.
func restoreGCFlags(config, gcflags string) string {
	const verb, setting = "\nmodinfo ", "\nbuild\t-gcflags="
	head, rest, _ := strings.Cut(config, verb)
	quoted, tail, _ := strings.Cut(rest, "\n")
	info, err := strconv.Unquote(quoted)
	before, marked, found := strings.Cut(info, setting)
	if err != nil || !found {
		return config
	}
	_, after, _ := strings.Cut(marked, "\n")
	if strings.ContainsAny(gcflags, " \t\r\n\"`") {
		gcflags = strconv.Quote(gcflags)
	}
	if gcflags != "" {
		before += setting + gcflags
	}
	return head + verb + strconv.Quote(before+"\n"+after) + "\n" + tail
}
