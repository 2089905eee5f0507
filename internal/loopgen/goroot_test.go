package loopgen

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

var goroot = flag.String("goroot", "", "compare the `// run` programs of GOROOT/test whose paths match this regular expression")

// A program is a test of the Go distribution, copied to a package of its own.
type program struct {
	path, pkg string
	args      []string
}

func TestGorootPrograms(t *testing.T) {
	if *goroot == "" {
		t.Skip("needs -goroot=.")
	}
	r := &Runner{ninjago: testtool.Binary(t), dir: t.TempDir()}
	s := Settings(runtime.GOARCH, true)[0]
	if err := r.write("go.mod", "module programs\n\ngo 1.26\n"); err != nil {
		t.Fatal(err)
	}
	programs, total := copyPrograms(t, r.dir)
	out, err := r.command(s, r.ninjago, slices.Concat([]string{"report", "--format=json"}, s.flags(), []string{"./..."})...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		t.Fatalf("ninjago report: %v\n%s", err, exit.Stderr)
	}
	var report remark.Report
	if err := json.Unmarshal(out, &report); err != nil {
		t.Fatal(err)
	}
	rewritten, statuses := map[string]bool{}, map[remark.Status]int{}
	for _, l := range report.Loops {
		statuses[l.Status]++
		rewritten[l.Package] = rewritten[l.Package] || l.Status != remark.Unchanged || l.Reason == remark.Fallback
	}
	compared := 0
	for _, p := range programs {
		if rewritten["programs/"+p.pkg] {
			t.Run(p.path, func(t *testing.T) { compared++; p.compare(t, r, s) })
		}
	}
	t.Logf("%d programs, %d with loops, %d rewritten and compared; loops: %v", total, len(programs), compared, statuses)
	if compared == 0 {
		t.Error("nothing was compared")
	}
}

// copyPrograms returns the programs for this machine that have a loop, and counts them all.
func copyPrograms(t *testing.T, dir string) (programs []program, total int) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	tests, wanted := filepath.Join(strings.TrimSpace(string(root)), "test"), regexp.MustCompile(*goroot)
	err = fs.WalkDir(os.DirFS(tests), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.Contains(path, ".dir/") || !wanted.MatchString(path) {
			return err
		}
		text, err := os.ReadFile(filepath.Join(tests, path))
		if err != nil {
			return err
		}
		first, _, _ := bytes.Cut(text, []byte("\n"))
		words := strings.Fields(string(first))
		// Flags and further files would need a build of their own kind.
		special := func(word string) bool { return strings.HasPrefix(word, "-") || strings.HasSuffix(word, ".go") }
		if len(words) < 2 || words[0] != "//" || words[1] != "run" || slices.ContainsFunc(words, special) {
			return nil
		}
		if matches, err := build.Default.MatchFile(tests, path); err != nil || !matches {
			return err
		}
		if total++; !hasLoop(text) {
			return nil
		}
		p := program{path, fmt.Sprint("p", len(programs)), words[2:]}
		programs = append(programs, p)
		if err := os.Mkdir(filepath.Join(dir, p.pkg), 0o777); err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(dir, p.pkg, filepath.Base(path)), text, 0o666)
	})
	if err != nil {
		t.Fatal(err)
	}
	return programs, total
}

func hasLoop(text []byte) bool {
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	if err != nil {
		return true // let the compiler say what is wrong
	}
	for n := range ast.Preorder(file) {
		switch n.(type) {
		case *ast.ForStmt, *ast.RangeStmt:
			return true
		}
	}
	return false
}

func (p program) compare(t *testing.T, r *Runner, s Setting) {
	run := func(tool string, flags ...string) (string, error) {
		args := slices.Concat([]string{"build", "-o", subject, "-ldflags=-s -w"}, flags, []string{"./" + p.pkg})
		if out, err := r.command(s, tool, args...).CombinedOutput(); err != nil {
			t.Fatalf("%s build: %v\n%s", tool, err, out)
		}
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
		defer cancel()
		cmd := exec.CommandContext(ctx, filepath.Join(r.dir, subject), p.args...)
		cmd.Dir = filepath.Join(r.dir, p.pkg)
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	want, err := run("go")
	if err != nil {
		t.Skipf("it fails under go build, outside its own directory: %v", err)
	}
	got, err := run(r.ninjago, s.flags()...)
	if err != nil || got != want {
		t.Errorf("under ninjago (%v):\n%s\nunder go build:\n%s", err, got, want)
	}
}
