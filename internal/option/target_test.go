package option

import (
	"strconv"
	"strings"
	"testing"
)

func TestFusesByRule(t *testing.T) {
	for target, want := range map[Target]bool{
		{GOARCH: "arm64", Release: "go1.26.8"}:              true,
		{GOARCH: "arm64", Release: "go1.27rc1 X:simd"}:      true,
		{GOARCH: "arm64", Release: "go1.26.8", Tuned: true}: false,
		{GOARCH: "arm64", Release: "go1.28.0"}:              false,
		{GOARCH: "arm64", Release: "devel go1.28-0123abc"}:  false,
		{GOARCH: "ppc64le", Release: "go1.26.8"}:            false,
	} {
		if got := target.FusesByRule(); got != want {
			t.Errorf("%+v: got %v", target, got)
		}
	}
}

func TestFusesOnDemand(t *testing.T) {
	for target, want := range map[Target]bool{
		{GOARCH: "amd64", AMD64Level: 3, Release: "go1.26.8"}:              true,
		{GOARCH: "amd64", AMD64Level: 2, Release: "go1.26.8"}:              false,
		{GOARCH: "amd64", AMD64Level: 3, Release: "go1.26.8", Tuned: true}: false,
		{GOARCH: "amd64", AMD64Level: 4, Release: "go1.28.0"}:              false,
		{GOARCH: "riscv64", Release: "go1.26.8"}:                           false,
	} {
		if got := target.FusesOnDemand(); got != want {
			t.Errorf("%+v: got %v", target, got)
		}
	}
}

func TestFirstUnstudied(t *testing.T) {
	minor, _ := strconv.Atoi(strings.TrimPrefix(lastStudied, "go1."))
	if want := "go1." + strconv.Itoa(minor+1); FirstUnstudied != want {
		t.Errorf("FirstUnstudied is %s, want %s", FirstUnstudied, want)
	}
}
