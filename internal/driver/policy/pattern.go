package policy

import (
	"errors"
	"fmt"
	"go/build"
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

// Pattern selects packages as the go command does: all, std, work,
// or an import path in which ... stands for any text.
type Pattern string

const workPattern Pattern = "work"

// ParsePattern checks a pattern, and turns one that is relative to
// the current directory into the import path that it has in its module.
func ParsePattern(text string) (Pattern, error) {
	if text == "" {
		return "", errors.New("the package pattern is empty")
	}
	if !build.IsLocalImport(filepath.ToSlash(text)) && !filepath.IsAbs(text) {
		return Pattern(text), nil
	}
	// The wildcard is kept from Abs, since Windows drops trailing dots.
	prefix, rest, wild := strings.Cut(text, "...")
	dir, name := prefix, ""
	if wild {
		dir, name = filepath.Split(prefix)
		name += "..." + filepath.ToSlash(rest)
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	root := findUp(dir, "go.mod")
	if root == "" {
		return "", fmt.Errorf("the pattern %s is not inside a module: use an import path", text)
	}
	rel, err := filepath.Rel(root, dir)
	if err != nil {
		return "", err
	}
	return Pattern(path.Join(modulePath(root), filepath.ToSlash(rel), name)), nil
}

// Match reports whether p selects pkg. An external test goes with the package that it tests.
func (p Pattern) Match(pkg Package) bool {
	switch p {
	case "all":
		return true
	case "std":
		return pkg.Standard
	case workPattern:
		return pkg.Main
	}
	return p.matchPath(pkg.Path) || p.matchPath(strings.TrimSuffix(pkg.Path, "_test"))
}

func (p Pattern) matchPath(importPath string) bool {
	prefix, tree := strings.CutSuffix(string(p), "/...")
	if !strings.Contains(prefix, "...") {
		return importPath == prefix || tree && strings.HasPrefix(importPath, prefix+"/")
	}
	expr := strings.ReplaceAll(regexp.QuoteMeta(prefix), `\.\.\.`, ".*")
	if tree {
		expr += "(/.*)?"
	}
	matched, _ := regexp.MatchString("^"+expr+"$", importPath) // only invalid UTF-8 is an error, and no path has it
	return matched
}
