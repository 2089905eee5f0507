package bisect

import (
	"fmt"
	"go/token"
	"strings"
	"testing"
)

func TestSelects(t *testing.T) {
	const id = 0xf00000000000_ab19 // ends in 0001 1001
	for terms, want := range map[string]bool{
		"y": true, "1": true, "0": false, "+001": true, "011": false, "00+01": true,
		"01-1001": false, "01-0001": true, "-01": false, "-10-11": true, "y-10-001": false,
		"x19": true, "xAB19": true, "x0ab19": true, "x1ab19": false, "+0+x9-x29": true,
		"xf00000000000ab19": true, "x700000000000ab19": false, fmt.Sprintf("%064b", uint64(id)): true,
	} {
		if _, err := Parse(terms); err != nil {
			t.Error(err)
		}
		if got := selects(terms, id); got != want {
			t.Errorf("%s selects %#x: %v, want %v", terms, uint64(id), got, want)
		}
	}
}

func TestPrefixes(t *testing.T) {
	for _, c := range []struct {
		pattern       Pattern
		allows, marks bool
	}{
		{"", true, false}, {"y", true, true}, {"n", false, true}, {"!y", false, true}, {"!n", true, true},
		{"-y", false, false}, {"!-y", true, false}, {"vv!!y", true, true}, {"vn", false, true},
	} {
		if allows, marks := c.pattern.Allows(Change{}), c.pattern.Marks(Change{}); allows != c.allows || marks != c.marks {
			t.Errorf("%q allows, marks = %v, %v, want %v, %v", c.pattern, allows, marks, c.allows, c.marks)
		}
	}
}

func TestInvalidPatterns(t *testing.T) {
	for _, text := range []string{
		"PATTERN", "v", "!", "!vy", "2", "x", "xg", "y0", "0+", "0++1", "0-1+0", "n-0", "y\n",
		strings.Repeat("1", 65), "x" + strings.Repeat("f", 17),
	} {
		if _, err := Parse(text); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

func TestID(t *testing.T) {
	change := func(kind Kind, pkg, file string, line, column int) uint64 {
		return Change{Kind: kind, Package: pkg, Position: token.Position{Filename: file, Line: line, Column: column}}.id()
	}
	id := change(Loop, "p", "/a/f.go", 3, 2)
	if change(Loop, "p", "/b/f.go", 3, 2) != id {
		t.Error("the ID depends on the directory")
	}
	for i, other := range []uint64{
		change(Fusion, "p", "/a/f.go", 3, 2), change(Loop, "q", "/a/f.go", 3, 2), change(Loop, "p", "/a/g.go", 3, 2),
		change(Loop, "p", "/a/f.go", 4, 2), change(Loop, "p", "/a/f.go", 3, 9),
	} {
		if other == id {
			t.Errorf("change %d has the same ID", i)
		}
	}
}
