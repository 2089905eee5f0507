package toolexec

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
)

// trimRules returns the compiler's -trimpath as pairs of a path and its replacement.
func (c *compilation) trimRules() [][2]string {
	var rules [][2]string
	for rule := range strings.SplitSeq(c.flags.value("-trimpath"), ";") {
		from, to, _ := strings.Cut(rule, "=>")
		rules = append(rules, [2]string{from, to})
	}
	return rules
}

// trimmedDir returns the package's directory if the build has -trimpath, and otherwise "".
// The first rule is then for that directory. The others are for overlaid files and for objDir.
func (c *compilation) trimmedDir() string {
	from := c.trimRules()[0][0]
	if from == c.objDir || filepath.Dir(from) == c.objDir {
		return ""
	}
	// A package that is only in an overlay has no directory on disk.
	if info, err := os.Stat(from); err == nil && !info.IsDir() {
		return ""
	}
	return from
}

// packageDir returns the directory of the package's source, or "" if the go command generated all of it.
func (c *compilation) packageDir() string {
	for _, name := range c.files {
		name, err := filepath.Abs(name)
		if err != nil {
			continue
		}
		if filepath.Dir(name) == c.objDir {
			if name = origin(name); name == "" {
				continue
			}
		}
		if dir := c.trimmedDir(); dir != "" {
			return dir
		}
		for _, rule := range c.trimRules() {
			if rule[0] == name { // an overlay
				return filepath.Dir(rule[1])
			}
		}
		return filepath.Dir(name)
	}
	return ""
}

// origin returns the user's file from which cgo or cover made the named one, or "".
func origin(name string) string {
	if !strings.HasSuffix(name, ".cgo1.go") && !strings.HasSuffix(name, ".cover.go") {
		return ""
	}
	text, _ := os.ReadFile(name) // the compiler reports a file that cannot be read
	for line := range bytes.Lines(text) {
		if position, ok := strings.CutPrefix(string(line), "//line "); ok {
			return strings.TrimSuffix(strings.TrimSpace(position), ":1:1")
		}
	}
	return ""
}
