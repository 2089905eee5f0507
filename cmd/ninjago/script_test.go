package main

import (
	"bytes"
	"debug/elf"
	"debug/gosym"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

var toolchain = flag.String("toolchain", "", "run the scripts with this `GOTOOLCHAIN`, such as go1.27.3")

func TestScripts(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("the scripts look for x86 kernels in ELF files")
	}
	binary := testtool.Binary(t)
	if *toolchain != "" {
		t.Setenv("GOTOOLCHAIN", *toolchain)
	}
	env, err := gocmd.Env("GOROOT", "GOCACHE", "GOMODCACHE", "CGO_ENABLED", "GOVERSION")
	if err != nil {
		t.Fatal(err)
	}
	sample, err := os.ReadFile("testdata/sample.go")
	if err != nil {
		t.Fatal(err)
	}
	tools := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", tools, "golang.org/x/tools/cmd/bisect").CombinedOutput(); err != nil {
		t.Fatalf("building bisect: %v\n%s", err, out)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(e *testscript.Env) error {
			path := []string{filepath.Dir(binary), tools, filepath.Join(env["GOROOT"], "bin"), e.Getenv("PATH")}
			e.Setenv("PATH", strings.Join(path, string(filepath.ListSeparator)))
			e.Setenv("NINJAGO", binary)
			e.Setenv("GOTOOLCHAIN", "local")
			e.Setenv("GOPROXY", "off")
			e.Setenv("GOGC", "400") // which makes gc faster
			e.Setenv("GOFLAGS", "-buildvcs=false")
			for _, name := range []string{"GOCACHE", "GOMODCACHE", "CGO_ENABLED"} {
				e.Setenv(name, env[name])
			}
			return nil
		},
		Condition: func(name string) (bool, error) {
			// [go:go1.N] is about the go command. The built-in [go1.N] is about the release that has built ninjago.
			if release, ok := strings.CutPrefix(name, "go:"); ok {
				return !option.Before(env["GOVERSION"], release), nil
			}
			if name != "cgo" {
				t.Fatalf("unknown condition %q", name)
			}
			return env["CGO_ENABLED"] == "1", nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"sample":  func(ts *testscript.TestScript, _ bool, args []string) { writeSample(ts, sample, args) },
			"crowd":   crowd,
			"same":    same,
			"agree":   agree,
			"kernels": kernels,
		},
	})
}

// sample DIR PACKAGE [crlf] [bom] writes testdata/sample.go to DIR.
func writeSample(ts *testscript.TestScript, text []byte, args []string) {
	text = bytes.Replace(text, []byte("package sample"), []byte("package "+args[1]), 1)
	if slices.Contains(args, "crlf") {
		text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
	}
	if slices.Contains(args, "bom") {
		text = append([]byte("\ufeff"), text...)
	}
	ts.Check(os.MkdirAll(ts.MkAbs(args[0]), 0o777))
	ts.Check(os.WriteFile(filepath.Join(ts.MkAbs(args[0]), "sample.go"), text, 0o666))
}

// crowd DIR PACKAGE adds so many files to a package that their names take more than the 128 KiB which Linux always allows.
func crowd(ts *testscript.TestScript, _ bool, args []string) {
	for i := range 700 {
		name := fmt.Sprintf("%s %d.go", strings.Repeat("n", 200), i)
		ts.Check(os.WriteFile(filepath.Join(ts.MkAbs(args[0]), name), []byte("package "+args[1]), 0o666))
	}
}

// outcome is all that a user sees of a command.
type outcome struct {
	stdout, stderr string
	status         error
}

func observe(ts *testscript.TestScript, command string, args ...string) outcome {
	status := gocmd.Status(ts.Exec(command, args...))
	return outcome{ts.ReadFile("stdout"), ts.ReadFile("stderr"), status}
}

// same VERB ARGS... runs go and ninjago with the arguments, and wants the same output and exit status.
// After ! that status is a failure.
func same(ts *testscript.TestScript, neg bool, args []string) {
	want := observe(ts, "go", args...)
	got := observe(ts, "ninjago", slices.Insert(slices.Clone(args), 1, "--werror")...)
	compare(ts, neg, want, got)
}

// agree ARGS... builds $WORK/go.exe with go and $WORK/ninjago.exe with ninjago, and wants them to print the same.
func agree(ts *testscript.TestScript, neg bool, args []string) {
	outcomes := map[string]outcome{}
	for _, build := range [][]string{{"go", "build"}, {"ninjago", "build", "--werror"}} {
		exe := filepath.Join(ts.Getenv("WORK"), build[0]+".exe")
		ts.Check(ts.Exec(build[0], slices.Concat(build[1:], []string{"-o", exe}, args)...))
		outcomes[build[0]] = observe(ts, exe)
	}
	compare(ts, neg, outcomes["go"], outcomes["ninjago"])
}

func compare(ts *testscript.TestScript, neg bool, want, got outcome) {
	if got != want {
		ts.Fatalf("go gives\n%+v\nninjago gives\n%+v", want, got)
	}
	if (got.status != nil) != neg {
		ts.Fatalf("unexpected result from both: %v", got.status)
	}
}

// kernels FILE PACKAGE wants generated assembly for the package in an executable or library.
func kernels(ts *testscript.TestScript, neg bool, args []string) {
	file, err := elf.Open(ts.MkAbs(args[0]))
	ts.Check(err)
	defer func() { ts.Check(file.Close()) }()
	at := slices.IndexFunc(file.Sections, func(s *elf.Section) bool { return strings.HasSuffix(s.Name, ".gopclntab") })
	if at < 0 {
		ts.Fatalf("%s has no function table", args[0])
	}
	data, err := file.Sections[at].Data()
	ts.Check(err)
	table, err := gosym.NewTable(nil, gosym.NewLineTable(data, file.Section(".text").Addr))
	ts.Check(err)
	found := slices.ContainsFunc(table.Funcs, func(fn gosym.Func) bool {
		name, _, _ := table.PCToLine(fn.Entry)
		return strings.HasPrefix(fn.Name, args[1]+".") && strings.Contains(name, "ninjago_kernels")
	})
	if found == neg {
		ts.Fatalf("%s has kernels for %s: %v", args[0], args[1], found)
	}
}
