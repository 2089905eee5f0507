package remark

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestText(t *testing.T) {
	dir, outside := filepath.Join(t.TempDir(), "m"), filepath.Join(t.TempDir(), "b.go")
	loops := []Loop{
		{File: filepath.Join(dir, "a.go"), Line: 3, Column: 2, Function: "f", Status: Vectorized, FP: "fma", ISAs: []string{"avx2", "avx512"}, ChecksRemoved: 1, MinTrips: 8},
		{File: outside, Line: 9, Column: 5, Status: Unchanged, FP: "strict", Reason: Fallback, Message: "two\n\tlines"},
		{File: filepath.Join(dir, "\x1b[2J\n.go"), Line: 1, Column: 1, Status: Unchanged, Was: Versioned, CPUPercent: 7.5},
	}
	for i, want := range []string{
		"a.go:3:2: f: vectorized (avx2, avx512; fp fma; 1 check removed; from 8 trips)",
		outside + ":9:5: unchanged: two lines [fallback]",
		"\ufffd[2J\ufffd.go:1:1: 7.50% of CPU time, was versioned, now unchanged",
	} {
		if got := loops[i].Text(dir); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
	if got, want := Totals(loops), "3 loops: 1 vectorized, 0 versioned, 2 unchanged"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestJSONIsASCII(t *testing.T) {
	var text strings.Builder
	if err := WriteJSON(&text, []Loop{{Function: "é𝑥<"}}); err != nil || !strings.Contains(text.String(), `"function":"\u00e9\ud835\udc65<"`) {
		t.Errorf("got %s, %v", &text, err)
	}
}
