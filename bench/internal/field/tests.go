package field

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
)

// Verdict says how a package's tests fare under ninjago.
type Verdict string

// The verdicts.
const (
	Pass Verdict = "pass"
	AsGo Verdict = "as go" // those that fail do so under go too
	Fail Verdict = "FAIL"
)

// Tests is the outcome of a package's tests. It is zero if they were not run.
type Tests struct {
	Verdict Verdict `json:"verdict"`
	// Failed are those that fail under ninjago alone, and Log is the file with their output.
	Failed []string `json:"failed,omitempty"`
	Log    string   `json:"log,omitempty"`
}

// Test runs the package's short tests under ninjago, and under go if any fails.
func (b *Build) Test() (Tests, error) {
	log := b.product(string(b.workspace.Tools.FP) + ".log")
	failed, err := b.runTests(b.optimized, log)
	if err != nil || failed == nil {
		return Tests{Verdict: Pass}, err
	}
	anyway, err := b.runTests(b.plain, b.product("go.log"))
	if err != nil {
		return Tests{}, err
	}
	failed = slices.DeleteFunc(failed, func(name string) bool { return slices.Contains(anyway, name) })
	if len(failed) == 0 {
		return Tests{Verdict: AsGo}, nil
	}
	return Tests{Verdict: Fail, Failed: failed, Log: log}, nil
}

// runTests returns the tests that fail. They run in a copy of the module, because some write beside their source.
func (b *Build) runTests(binary, log string) (failed []string, err error) {
	copied, err := os.MkdirTemp(b.workspace.Products, "module-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(copied)) }()
	if err := os.CopyFS(copied, os.DirFS(b.source.Module.Dir)); err != nil {
		return nil, err
	}
	folder, err := filepath.Rel(b.source.Module.Dir, b.source.Dir)
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(binary, "-test.short", "-test.timeout=20m", "-test.skip="+b.Skip)
	cmd.Dir, cmd.Env = filepath.Join(copied, folder), append(os.Environ(), sameSeed)
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); exited {
		failed = failures(out)
	} else if err != nil {
		return nil, err
	}
	return failed, os.WriteFile(log, out, 0o666)
}

var (
	failure  = regexp.MustCompile(`(?m)^ *--- FAIL: (\S+)`)
	lastWord = regexp.MustCompile(`(?m)^FAIL$`)
)

// crash stands for the tests that a binary has not finished.
const crash = "(crash)"

// failures reads the output of a test binary that has failed.
func failures(output []byte) (names []string) {
	for _, match := range failure.FindAllSubmatch(output, -1) {
		names = append(names, string(match[1]))
	}
	if names == nil || !lastWord.Match(output) {
		names = append(names, crash)
	}
	return names
}
