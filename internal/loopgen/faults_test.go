package loopgen

import (
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"
)

var plant = flag.Bool("faults", false, "plant faults in the compiler, and check that each is caught")

// A fault is one wrong edit of the compiler's source.
type fault struct {
	name, file, old, new string
	// shrinksTo is how many lines the body of its shrunk failure may have. Zero skips the shrinking.
	shrinksTo int
	// crashes reports that it stops the compiler, where the others change results.
	crashes bool
	// tiled looks for it with tiled nests alone.
	tiled bool
}

var faults = []fault{
	{name: "bound off by one", file: "internal/support/bounds.go", old: "uint64(hi - 1 - first)", new: "uint64(hi - first)", shrinksTo: 7},
	{name: "no overlap guard", file: "internal/schedule/stream.go", old: "range hazards {\n\t\tahead := ", new: "range hazards[:0] {\n\t\tahead := "},
	{name: "no overlap guard in tiled nests", file: "internal/schedule/stream.go", old: "range hazards {\n\t\tahead := ", new: "range hazards[:0] {\n\t\tahead := ", shrinksTo: 12, tiled: true},
	{name: "cells never alias", file: "internal/analysis/memory.go", old: "b.Check(loop.Alias, b.Do(loop.Not, overlap))", new: "_ = overlap"},
	{name: "narrow counters never wrap", file: "internal/loop/affine.go", old: "Union(x.Assumes, []Range{r})}", new: "x.Assumes}"},
	{name: "signed comparison of unsigned lanes in AVX2", file: "internal/amd64/mask.go", old: "case t.IsSigned():", new: "case t.IsInt():"},
	{name: "min ignores NaN and minus zero", file: "internal/amd64/arithmetic.go", old: "t.Size()](x, y, b))", new: "t.Size()](y, x, b))"},
	{name: "crash on math.Trunc", file: "internal/amd64/arithmetic.go", old: "case loop.Floor, loop.Ceil, loop.Trunc:", new: "case loop.Floor, loop.Ceil:", shrinksTo: 7, crashes: true},
}

func TestPlantedFaults(t *testing.T) {
	if !*plant {
		t.Skip("needs -faults")
	}
	if !cpu.X86.HasAVX2 {
		t.Skip("the faults in kernels need AVX2")
	}
	for _, f := range faults {
		t.Run(f.name, func(t *testing.T) {
			r := newRunner(t, f.build(t))
			var caught *Failure
			c := Campaign{Generate: Generate, FirstSeed: *seed, Cases: 3000, PerProgram: 250, Inputs: 24, Settings: Settings(runtime.GOARCH, true)[:1]}
			if f.tiled {
				c.Generate, c.OwnChoice = GenerateTiled, true
			}
			sum, err := r.Hunt(c, func(_ *Summary, f *Failure) bool { caught = f; return f == nil })
			switch {
			case err != nil:
				t.Fatal(err)
			case caught == nil:
				t.Fatalf("not caught:\n%v", sum)
			case caught.Rejected != f.crashes:
				t.Fatalf("caught, but for the wrong reason:\n%s", caught.Detail)
			}
			t.Logf("%d of %d nests differ, first seed %d", sum.Different, sum.Cases, caught.Case.Seed)
			if f.shrinksTo > 0 {
				checkShrinking(t, r, *caught, f.shrinksTo)
			}
		})
	}
}

func checkShrinking(t *testing.T, r *Runner, f Failure, lines int) {
	small, err := r.Shrink(f)
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("shrunk from %d bytes to %d:\n%s", len(f.Case.text()), len(small.Case.text()), small.Test())
	if got := strings.Count(small.Case.Body, "\n") + 1; got > lines {
		t.Errorf("the body has %d lines, want at most %d", got, lines)
	}
	symptom := "\nwant "
	if f.Rejected {
		symptom = "no instruction"
	}
	if err := r.Replay(small.Test(), f.Setting); err == nil || !strings.Contains(err.Error(), symptom) {
		t.Errorf("the shrunk test does not show the fault: %v", err)
	}
}

// build returns a ninjago command with the fault, which an overlay keeps out of the checkout.
func (f fault) build(t *testing.T) string {
	path, err := filepath.Abs(filepath.Join("..", "..", f.file))
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("the fault no longer applies: %v", err)
	}
	if n := strings.Count(string(text), f.old); n != 1 {
		t.Fatalf("the fault no longer applies: %s has %q %d times, want once", f.file, f.old, n)
	}
	dir := t.TempDir()
	faulty, overlay, command := filepath.Join(dir, "faulty.go"), filepath.Join(dir, "overlay.json"), filepath.Join(dir, "ninjago.exe")
	table, err := json.Marshal(struct{ Replace map[string]string }{map[string]string{path: faulty}})
	if err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{faulty: strings.Replace(string(text), f.old, f.new, 1), overlay: string(table)} {
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if out, err := exec.Command("go", "build", "-overlay", overlay, "-o", command, "../../cmd/ninjago").CombinedOutput(); err != nil {
		t.Fatalf("the fault no longer compiles: %v\n%s", err, out)
	}
	return command
}
