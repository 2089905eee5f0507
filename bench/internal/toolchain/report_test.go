package toolchain

import "testing"

func TestStatus(t *testing.T) {
	report := Report{
		{Function: "MulAdd", Status: "vectorized"},
		{Function: "Add", Status: "unchanged", Reason: "outer", Schedule: "tile i"},
		{Function: "Add", Status: "unchanged", Reason: "inner"},
		{Function: "(*Particles).Advance", Status: "versioned", Reason: "overlap"},
		{Function: "(*Particles).Advance", Status: "unchanged", Reason: "call"},
	}
	for function, want := range map[string]string{
		"MulAdd": "vectorized", "Add": "unchanged: inner", "Advance": "versioned: overlap", "Missing": "no loop",
	} {
		if got := report.Status(function); got != want {
			t.Errorf("Status(%q) = %q, want %q", function, got, want)
		}
	}
	if got := report.Schedules("Add"); len(got) != 1 || got[0] != "tile i" {
		t.Errorf("Schedules(Add) = %q, want only that of the outer loop", got)
	}
}
