package baseline

import (
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// released is the report on testdata/version1.go that ninjago wrote at commit 9d6a501, with /src/m for its directory.
// Users have such files in their repositories: never write it again.
const released = "testdata/version1.json"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// fields reads a report without the help of the types under test.
func fields(text []byte) []map[string]any {
	var report struct{ Loops []map[string]any }
	must(0, json.Unmarshal(text, &report))
	return report.Loops
}

func TestReleasedBaselineOpensWhole(t *testing.T) {
	var again strings.Builder
	must(0, remark.WriteJSON(&again, must(Read(released))))
	want, got := fields(must(os.ReadFile(released))), fields([]byte(again.String()))
	if len(want) != 12 || len(got) != len(want) {
		t.Fatalf("read %d loops of %d", len(got), len(want))
	}
	for i, loop := range want {
		for name, value := range loop {
			if !reflect.DeepEqual(got[i][name], value) {
				t.Errorf("loop %d: %s is %v, want %v", i+1, name, got[i][name], value)
			}
		}
	}
}

func TestReleasedBaselineStillGates(t *testing.T) {
	m := testtool.NewModule(t, "")
	m.Write(t, "m.go", string(must(os.ReadFile("testdata/version1.go"))))
	m.Write(t, "loops.json", string(must(os.ReadFile(released))))
	// The cost model is free to change its mind about a loop.
	out, messages, err := m.Run(t, "ninjago", "report", "--werror", "--skip-cost", "--baseline=loops.json", "--format=json")
	if err != nil {
		t.Fatalf("%v\n%s", err, messages)
	}
	before, now := fields(must(os.ReadFile(released))), fields([]byte(out))
	if len(now) != len(before) {
		t.Fatalf("%d loops, and %d in the baseline", len(now), len(before))
	}
	for i := range before {
		for _, name := range []string{"package", "function", "fingerprint"} {
			if now[i][name] != before[i][name] {
				t.Errorf("loop %d: the %s that identifies it has changed from %v to %v", i+1, name, before[i][name], now[i][name])
			}
		}
	}

	out, _, err = m.Run(t, "ninjago", "report", "--baseline=loops.json", "--isa=scalar")
	if err == nil || !strings.Contains(out, "m.go:8:2: Axpy: was vectorized, now") {
		t.Errorf("a loss gives %v:\n%s", err, out)
	}
}
