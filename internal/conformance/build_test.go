package conformance

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// A build is one way to compile the cases.
type build struct {
	isa  string
	cost bool
	// target is "v3", a GOARCH, or empty for this machine.
	target string
}

func (b build) String() string {
	name := strings.TrimPrefix(b.target+"-"+b.isa, "-")
	if b.cost {
		name += "-cost"
	}
	return name
}

// names returns the names by which clauses of a want comment apply to b.
func (b build) names() (names []string) {
	target := b.target
	if target == "" && runtime.GOARCH != "amd64" {
		target = runtime.GOARCH
	}
	if target != "" {
		names = append(names, target)
	}
	if target != "" && target != "v3" {
		names = append(names, "scalar")
	} else if b.isa != "avx512" {
		names = append(names, b.isa)
	}
	if b.cost {
		names = append(names, "cost")
	}
	return names
}

func (b build) env() []string {
	switch b.target {
	case "":
		return nil
	case "v3":
		return []string{"GOARCH=amd64", "GOAMD64=v3"}
	}
	return []string{"GOARCH=" + b.target}
}

func (b build) ninjago(t *testing.T, verb string, args ...string) []string {
	command := []string{testtool.Binary(t), verb, "--werror", "--isa=" + b.isa}
	if !b.cost {
		command = append(command, "--skip-cost")
	}
	return append(command, args...)
}

func (m *module) report(t *testing.T, b build, args ...string) (records []record) {
	t.Helper()
	out, _ := m.run(t, b.env(), b.ninjago(t, "report", append([]string{"--format=json"}, args...)...)...)
	var report struct{ Loops []map[string]any }
	decoder := json.NewDecoder(strings.NewReader(out))
	decoder.UseNumber()
	must(t, decoder.Decode(&report))
	for _, loop := range report.Loops {
		r := record{}
		for field, value := range loop {
			r[field] = fmt.Sprint(value)
			if _, isList := value.([]any); isList {
				r[field] = strings.ReplaceAll(strings.Trim(r[field], "[]"), " ", ",")
			}
		}
		records = append(records, r)
	}
	return records
}

// compile checks what b does with each loop, and returns its program.
func (m *module) compile(t *testing.T, b build) string {
	t.Helper()
	for _, problem := range mismatches(m.wants, m.report(t, b, "./"+m.root+"/..."), b.names()) {
		t.Error(m.relative(problem))
	}
	program := filepath.Join(m.dir, "bin", b.String())
	m.run(t, b.env(), b.ninjago(t, "build", "-ldflags=-w", "-o", program, ".")...)
	return program
}

// compileReference returns the program that go build makes for the target of b.
func (m *module) compileReference(t *testing.T, b build) string {
	t.Helper()
	program := filepath.Join(m.dir, "bin", "go-"+b.target)
	m.run(t, b.env(), "go", "build", "-ldflags=-w", "-o", program, ".")
	return program
}

// trace runs every case, and returns a line for each call.
func (m *module) trace(t *testing.T, command ...string) []string {
	t.Helper()
	all, _ := m.run(t, nil, command...)
	for _, name := range m.alone {
		out, _ := m.run(t, nil, append(slices.Clone(command), "-case", name)...)
		all += out
	}
	if all == "" {
		t.Fatal("no case ran")
	}
	return strings.Split(m.relative(all), "\n")
}

// compare reports the first call of each case in which two traces differ.
func compare(t *testing.T, got, reference []string) {
	t.Helper()
	if len(got) != len(reference) {
		t.Fatalf("%d calls, but %d under go build", len(got), len(reference))
	}
	reported := map[string]bool{}
	for i, line := range got {
		if name, _, _ := strings.Cut(line, " "); line != reference[i] && !reported[name] {
			reported[name] = true
			t.Errorf("%s differs:\nninjago:  %s\ngo build: %s", name, line, reference[i])
		}
	}
}

// emulator returns the command that runs a program under qemu, or skips the test.
func emulator(t *testing.T, machine string, args ...string) []string {
	t.Helper()
	path, err := exec.LookPath("qemu-" + machine)
	if err != nil || runtime.GOOS != "linux" || testing.Short() {
		t.Skipf("needs qemu-%s on Linux, and no -short", machine)
	}
	return append([]string{path}, args...)
}
