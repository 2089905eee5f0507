package remark

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestWriteText(t *testing.T) {
	dir, outside := filepath.Join(t.TempDir(), "m"), filepath.Join(t.TempDir(), "b.go")
	var text strings.Builder
	err := WriteText(&text, []Loop{
		{File: filepath.Join(dir, "a.go"), Line: 3, Column: 2, Function: "f", Status: Vectorized, FP: "fma", ISAs: []string{"avx2", "avx512"}, ChecksRemoved: 1, MinTrips: 8},
		{File: outside, Line: 9, Column: 5, Status: Unchanged, FP: "strict", Reason: Fallback, Message: "two\n\tlines"},
	}, dir)
	want := "a.go:3:2: f: vectorized (avx2, avx512; fp fma; 1 check removed; from 8 trips)\n" +
		outside + ":9:5: unchanged: two lines [fallback]\n" +
		"2 loops: 1 vectorized, 0 versioned, 1 unchanged\n"
	if err != nil || text.String() != want {
		t.Errorf("got %v and\n%swant\n%s", err, &text, want)
	}
}
