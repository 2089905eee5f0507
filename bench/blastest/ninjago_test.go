package blastest

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// TestBuiltByNinjago runs the other tests again, and those beside the package.
func TestBuiltByNinjago(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the compiler")
	}
	ninjago := filepath.Join(t.TempDir(), "ninjago.exe")
	for _, args := range [][]string{
		{"go", "build", "-C", "../..", "-o", ninjago, "./cmd/ninjago"},
		{ninjago, "test", "--werror", "-short", ".", "github.com/ninjago-dev/ninjago/runtime/array/blas"},
	} {
		if out, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", args, err, out)
		}
	}
}
