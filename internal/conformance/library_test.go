package conformance

import (
	"testing"

	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// TestArrayLibraryOnARM64 runs the library's own tests, built by ninjago.
func TestArrayLibraryOnARM64(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("builds the standard library for arm64")
	}
	// A compiled expression takes a temporary for some overlaps that the library needs none for.
	skip, checks := "TestNoTemporaryWhereNoneIsNeeded", "300"
	b, flags := arm64.widest().withCost(), []string{"-vet=off"}
	if emulator := testtool.Emulator(t, b.target.arch()); emulator != nil {
		flags = append(flags, "-exec='"+emulator[0]+"'")
		if !*everyBuild {
			skip, checks = skip+"|TestGoroutinesDoNotChangeResults|TestScratchIsBounded", "10"
		}
	}
	flags = append(flags, "-skip="+skip, "-gcflags=./...=-dwarf=false")
	checkout := &module{Module: "../.."}
	checkout.run(t, b.env(), b.ninjago("test", append(flags, "./runtime/array", "-rapid.checks="+checks)...)...)
	checkout.run(t, b.env(), b.ninjago("test", append(flags, "./runtime/array/blas", "./runtime/array/npy")...)...)
}
