package field

// A loop over b.N is a loop like any other to ninjago, which may tile it with the loops that it calls, and so
// save work that no user's program would. This file finds such rewrites, and leaves them out by --bisect.

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// marker matches the line that ninjago prints for a rewrite under --bisect.
var marker = regexp.MustCompile(`(?m)^(.+):(\d+):\d+: (.+) \[bisect-match 0x([[:xdigit:]]+)\]\n`)

// rewrite is a change that --bisect can leave out.
type rewrite struct {
	file string
	line int
	id   string
}

func (r rewrite) String() string { return fmt.Sprintf("%s:%d", filepath.Base(r.file), r.line) }

// allBut returns the pattern that makes and lists every rewrite but some.
func allBut(excluded []rewrite) string {
	var pattern strings.Builder
	pattern.WriteString("y")
	for _, r := range excluded {
		pattern.WriteString("-x" + r.id)
	}
	return pattern.String()
}

// benchmarkRewrites returns the rewrites of benchmark loops, and of loops written inside them, among those that
// a build in dir has printed. Their order is fixed, because the pattern is part of the build cache's key.
func benchmarkRewrites(output []byte, dir string) (found []rewrite, err error) {
	repeated := map[string]map[int]bool{}
	for _, match := range marker.FindAllStringSubmatch(string(output), -1) {
		r := rewrite{file: match[1], id: match[4]}
		if !strings.HasSuffix(r.file, "_test.go") || !strings.HasPrefix(match[3], "loop") {
			continue
		}
		if !filepath.IsAbs(r.file) {
			r.file = filepath.Join(dir, r.file)
		}
		if r.line, err = strconv.Atoi(match[2]); err != nil {
			return nil, err
		}
		if repeated[r.file] == nil {
			if repeated[r.file], err = repeatedLines(r.file); err != nil {
				return nil, err
			}
		}
		if repeated[r.file][r.line] {
			found = append(found, r)
		}
	}
	slices.SortFunc(found, func(a, b rewrite) int { return cmp.Compare(a.id, b.id) })
	return slices.Compact(found), nil
}

// repeatedLines returns the lines of a file's benchmark loops, from the for to the closing brace.
func repeatedLines(name string) (map[int]bool, error) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, name, nil, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	lines := map[int]bool{}
	for node := range ast.Preorder(file) {
		if isBenchmarkLoop(node) {
			for line := fset.Position(node.Pos()).Line; line <= fset.Position(node.End()).Line; line++ {
				lines[line] = true
			}
		}
	}
	return lines, nil
}

// isBenchmarkLoop goes by the names N and Loop in the header. To take another loop for one costs nothing
// but the speed of a test.
func isBenchmarkLoop(node ast.Node) bool {
	var body *ast.BlockStmt
	switch loop := node.(type) {
	case *ast.ForStmt:
		body = loop.Body
	case *ast.RangeStmt:
		body = loop.Body
	default:
		return false
	}
	for part := range ast.Preorder(node) {
		if part == body {
			break
		}
		if s, ok := part.(*ast.SelectorExpr); ok && (s.Sel.Name == "N" || s.Sel.Name == "Loop") {
			return true
		}
	}
	return false
}
