package toolexec

import (
	"os"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/load"
)

// toolFlags is a tool's flags as the go command spells them: -name, -name value or -name=value.
type toolFlags []string

func (f toolFlags) has(name string) bool { return slices.Contains(f, name) }

// find returns the position of the argument that holds the flag's last value, and the text before the value.
func (f toolFlags) find(name string) (at int, prefix string) {
	for i, arg := range slices.Backward(f) {
		if arg == name && i+1 < len(f) {
			return i + 1, ""
		}
		if strings.HasPrefix(arg, name+"=") {
			return i, name + "="
		}
	}
	return -1, ""
}

// value returns the value of a flag, or "".
func (f toolFlags) value(name string) string {
	at, prefix := f.find(name)
	if at < 0 {
		return ""
	}
	return f[at][len(prefix):]
}

// with returns a copy of f in which a flag has the given value.
func (f toolFlags) with(name, value string) toolFlags {
	at, prefix := f.find(name)
	if at < 0 {
		return slices.Concat(f, toolFlags{name, value})
	}
	f = slices.Clone(f)
	f[at] = prefix + value
	return f
}

// without returns a copy of f that lacks the arguments that drop accepts.
func (f toolFlags) without(drop func(string) bool) toolFlags {
	return slices.DeleteFunc(slices.Clone(f), drop)
}

// splitFiles separates the compiler's flags from the files that follow them. An overlaid file
// may have any name, but the go command ends the flags with -pack and perhaps -asmhdr FILE.
func splitFiles(args []string) (toolFlags, []string) {
	for i, arg := range slices.Backward(args) {
		n := i + 1
		if arg == "-asmhdr" && n < len(args) {
			n++
		}
		if strings.HasPrefix(arg, "-") {
			return args[:n:n], args[n:]
		}
	}
	return nil, args
}

// importConfig is the file that tells the compiler or linker where packages are.
type importConfig struct {
	text string
	load.Imports
}

func readImportConfig(path string) (*importConfig, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	cfg := &importConfig{string(text), load.Imports{Map: map[string]string{}, Archives: map[string]string{}}}
	for line := range strings.SplitSeq(cfg.text, "\n") {
		verb, rest, _ := strings.Cut(line, " ")
		key, value, _ := strings.Cut(rest, "=")
		switch verb {
		case "importmap":
			cfg.Map[key] = value
		case "packagefile":
			cfg.Archives[key] = value
		}
	}
	return cfg, nil
}

func (c *importConfig) addArchive(pkg, archive string) {
	c.text += "packagefile " + pkg + "=" + archive + "\n"
	c.Archives[pkg] = archive
}
