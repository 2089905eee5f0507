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
