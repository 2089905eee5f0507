package main

import (
	"io"
	"strings"
	"testing"
)

func TestCompare(t *testing.T) {
	plain := []job{{"mix", 9000, "aa"}}
	var table strings.Builder
	if err := compare(&table, plain, []job{{"mix", 2000, "aa"}}); err != nil || !strings.Contains(table.String(), "4.5x  equal") {
		t.Errorf("equal results: got error %v and table %s", err, &table)
	}
	if compare(io.Discard, plain, []job{{"mix", 2000, "ab"}}) == nil {
		t.Error("a different result was accepted")
	}
	if compare(io.Discard, plain, nil) == nil {
		t.Error("a missing result was accepted")
	}
}
