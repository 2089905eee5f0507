package gocmd

import (
	"fmt"
	"slices"
	"strings"
)

// GCFlags is one -gcflags. Of those that match a package, only the last applies to it.
type GCFlags struct {
	// Pattern is empty for the packages named on the command line.
	Pattern string
	Flags   []string
}

// GCFlags returns the line's -gcflags in order.
func (l *Line) GCFlags() ([]GCFlags, error) {
	var list []GCFlags
	for _, value := range l.Values("gcflags") {
		var entry GCFlags
		flags := strings.TrimSpace(value)
		if flags != "" && flags[0] != '-' {
			pattern, rest, ok := strings.Cut(flags, "=")
			if !ok || pattern == "" || pattern[0] == '"' || pattern[0] == '\'' {
				return nil, fmt.Errorf("invalid value %q for flag -gcflags: want -flags or <pattern>=-flags", value)
			}
			entry.Pattern, flags = strings.TrimSpace(pattern), rest
		}
		var err error
		if entry.Flags, err = SplitQuoted(flags); err != nil {
			return nil, fmt.Errorf("invalid value %q for flag -gcflags: %w", value, err)
		}
		list = append(list, entry)
	}
	return list, nil
}

// With returns g for another pattern, with more compiler flags in front.
func (g GCFlags) With(pattern string, flags ...string) GCFlags {
	return GCFlags{pattern, slices.Concat(flags, g.Flags)}
}

// GCFlagsArgs spells a list as arguments of the go command.
func GCFlagsArgs(list []GCFlags) ([]string, error) {
	var args []string
	for _, entry := range list {
		value, err := JoinQuoted(entry.Flags...)
		if err != nil {
			return nil, err
		}
		if entry.Pattern != "" {
			value = entry.Pattern + "=" + value
		}
		args = append(args, "-gcflags="+value)
	}
	return args, nil
}

// CompilerInstrumentation returns, as the user would write it, a compiler flag under which a package
// is left alone, or "". Such a flag adds checks or counters that a kernel would lack, or asks for code as written.
// -B is not one of them: the original loop still runs wherever a check would have failed.
func CompilerInstrumentation(flags []string) string {
	on := switchedOn(flags)
	for _, name := range []string{"race", "msan", "asan"} {
		if on[name] {
			return "-" + name
		}
	}
	if on["coveragecfg"] {
		return "-cover"
	}
	for _, name := range []string{"N", "spectre", "d=checkptr", "d=libfuzzer", "d=softfloat"} {
		if on[name] {
			return "-gcflags=-" + name
		}
	}
	return ""
}

// TunesFusing reports whether the compiler's flags change which products it can fuse into sums.
func TunesFusing(flags []string) bool {
	on := switchedOn(flags)
	return on["l"] || on["d=fmahash"]
}

func switchedOn(flags []string) map[string]bool {
	on := map[string]bool{}
	set := func(name, value string) { on[name] = value != "0" && value != "false" }
	for i, arg := range flags {
		name, value, hasValue := SplitFlag(arg)
		set(name, value)
		if name != "d" {
			continue
		}
		if !hasValue && i+1 < len(flags) {
			value = flags[i+1]
		}
		for setting := range strings.SplitSeq(value, ",") {
			key, level, _ := strings.Cut(setting, "=")
			set("d="+key, level)
		}
	}
	return on
}
