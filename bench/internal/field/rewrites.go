package field

// A loop over b.N is a loop like any other to ninjago, which may tile it with the loops that it calls, and so
// save work that no user's program would. This file finds such rewrites, and leaves them out by --bisect.

import (
	"cmp"
	"fmt"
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
	loops := benchmarkLoops{}
	for _, match := range marker.FindAllStringSubmatch(string(output), -1) {
		r := rewrite{file: match[1], id: match[4]}
		if !strings.HasPrefix(match[3], "loop") {
			continue
		}
		if !filepath.IsAbs(r.file) {
			r.file = filepath.Join(dir, r.file)
		}
		if r.line, err = strconv.Atoi(match[2]); err != nil {
			return nil, err
		}
		repeated, err := loops.contain(r.file, r.line)
		if err != nil {
			return nil, err
		}
		if repeated {
			found = append(found, r)
		}
	}
	slices.SortFunc(found, func(a, b rewrite) int { return cmp.Compare(a.id, b.id) })
	return slices.Compact(found), nil
}
