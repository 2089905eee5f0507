package blastest

import (
	"flag"
	"os/exec"
	"path/filepath"
	"testing"
)

var withNinjago = flag.Bool("ninjago", false, "run all tests of the package again, built by ninjago")

// TestBuiltByNinjago runs the other tests again, and those beside the package.
func TestBuiltByNinjago(t *testing.T) {
	if !*withNinjago {
		t.Skip("compiles everything again; use -ninjago")
	}
	ninjago := filepath.Join(t.TempDir(), "ninjago.exe")
	for _, args := range [][]string{
		{"go", "build", "-C", "../..", "-o", ninjago, "./cmd/ninjago"},
		{ninjago, "test", "--werror", ".", "github.com/ninjago-dev/ninjago/runtime/array/blas"},
	} {
		if out, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", args, err, out)
		}
	}
}
