package conformance

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/testtool/qemu"
)

// A program runs the cases.
type program struct {
	path   string
	target target
}

// command returns the words that run p, in an emulator if need be.
func (p program) command(t *testing.T, flags ...string) []string {
	t.Helper()
	switch {
	case exec.Command(p.path, "-case=none").Run() != nil:
	case p.target.arch() == host.arch() || p.target == i386 && host == amd64:
		return append([]string{p.path}, flags...)
	default: // the system has an emulator of its own
		return append([]string{p.path, "-emulated"}, flags...)
	}
	if p.target == i386 {
		return p.emulated(t, []string{"-E", "GODEBUG=asyncpreemptoff=1"}, append(flags, "-nosignals")...)
	}
	return p.emulated(t, nil, flags...)
}

// emulated returns the words that run p under qemu with some options, or skips the test.
func (p program) emulated(t *testing.T, options []string, flags ...string) []string {
	t.Helper()
	if testing.Short() && p.target == host {
		t.Skip("emulates another CPU")
	}
	emulator, err := qemu.Find(p.target.arch())
	if err != nil {
		t.Skip(err)
	}
	return slices.Concat([]string{emulator}, options, []string{p.path, "-emulated"}, flags)
}

// trace runs every case, and returns a line for each call.
func (m *module) trace(t *testing.T, command ...string) []string {
	t.Helper()
	all, _ := m.run(t, nil, command...)
	for _, name := range m.alone {
		if slices.Contains(command, "-nosignals") { // under which the rig skips them
			break
		}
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

// compareBuilds holds builds of the loaded cases, all for one target, to their want comments and to go build.
func (m *module) compareBuilds(t *testing.T, builds ...build) {
	t.Helper()
	for _, b := range builds {
		m.checkReport(t, b)
	}
	reference := m.trace(t, m.compileReference(t, builds[0].target).command(t, "-reference")...)
	for _, b := range builds {
		t.Run(b.String(), func(t *testing.T) {
			t.Parallel()
			m.atEachLevel(t, b, m.compile(t, b), reference)
		})
	}
}
