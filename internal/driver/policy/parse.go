package policy

import (
	"fmt"
	"slices"
	"strings"
)

// FlagSet is the flags that one command takes beside those of the go command.
type FlagSet []Flag

// Lookup returns the flag called name, or nil.
func (s FlagSet) Lookup(name string) *Flag {
	if i := slices.IndexFunc(s, func(f Flag) bool { return f.Name == name }); i >= 0 {
		return &s[i]
	}
	return nil
}

// Apply sets the flag to a value from the command line.
func (f *Flag) Apply(value string) error {
	if err := f.Set(value); err != nil {
		return fmt.Errorf("--%s: %w", f.Name, err)
	}
	return nil
}

// Unknown returns the error for a flag, as the user wrote it, that is not in s.
func (s FlagSet) Unknown(written string) error {
	var names []string
	for _, f := range s {
		if !f.Hidden {
			names = append(names, "--"+f.Name)
		}
	}
	last := len(names) - 1
	return fmt.Errorf("unknown flag %s: ninjago's own flags are %s and %s", written, strings.Join(names[:last], ", "), names[last])
}

// Resembles reports whether name is one slip of the keyboard away from a flag in s.
func (s FlagSet) Resembles(name string) bool {
	return slices.ContainsFunc(s, func(f Flag) bool { return oneEditApart(f.Name, strings.ToLower(name)) })
}

// oneEditApart reports whether at most one insertion, deletion, change or swap turns a into b.
func oneEditApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return swapped || len(a) <= 1 && len(b) <= 1
}
