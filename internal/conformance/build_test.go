package conformance

import (
	"encoding/json"
	"flag"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

var everyBuild = flag.Bool("all", false, "run the cases in every build, where the quick run only checks the reports of some")

// A target is a GOARCH, or v3 for that level of amd64.
type target string

const (
	amd64 target = "amd64"
	v3    target = "v3"
	arm64 target = "arm64"
	i386  target = "386"

	host = target(runtime.GOARCH)
)

// otherTargets returns those that are not this machine.
func otherTargets() []target {
	return slices.DeleteFunc([]target{amd64, v3, arm64, i386}, func(t target) bool { return t == host })
}

// isas lists the values of --isa that differ on t, the widest first.
func (t target) isas() []string {
	switch t {
	case amd64, v3:
		return []string{"avx512", "avx2", "scalar"}
	case arm64:
		return []string{"neon", "scalar"}
	}
	return []string{"scalar"}
}

// widest returns the build for t that makes the most kernels.
func (t target) widest() build { return build{target: t, isa: t.isas()[0]} }

func (t target) arch() string {
	if t == v3 {
		return string(amd64)
	}
	return string(t)
}

// A build is one way to compile the cases.
type build struct {
	target target
	isa    string
	cost   bool
	// system is a GOOS, if that is not this machine's.
	system string
}

func (b build) String() string {
	name := b.isa
	if b.target != host {
		name = string(b.target) + "-" + name
	}
	if b.cost {
		name += "-cost"
	}
	return name
}

func (b build) withCost() build {
	b.cost = true
	return b
}

// names returns the names by which clauses of a want comment apply to b.
func (b build) names() (names []string) {
	if b.target != amd64 {
		names = append(names, string(b.target))
	}
	if b.isa == "avx2" || b.isa == "scalar" {
		names = append(names, b.isa)
	}
	if b.cost {
		names = append(names, "cost")
	}
	return names
}

func (b build) env() []string {
	switch b.target {
	case v3:
		return []string{"GOARCH=amd64", "GOAMD64=v3"}
	case i386: // which Darwin does not have
		return []string{"GOARCH=386", "GOOS=linux"}
	}
	return []string{"GOARCH=" + b.target.arch(), "GOOS=" + b.system}
}

func (b build) ninjago(verb string, args ...string) []string {
	command := []string{"ninjago", verb, "--werror", "--isa=" + b.isa}
	if !b.cost {
		command = append(command, "--skip-cost")
	}
	return append(command, args...)
}

func (m *module) report(t *testing.T, b build, args ...string) (records []record) {
	t.Helper()
	out, _ := m.run(t, b.env(), b.ninjago("report", append([]string{"--format=json"}, args...)...)...)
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

// checkReport holds what b does with each loop to its want comment, and returns the report.
func (m *module) checkReport(t *testing.T, b build) []record {
	t.Helper()
	report := m.report(t, b, "./"+m.root+"/...")
	for _, problem := range mismatches(m.wants, report, b.names()) {
		t.Error(m.relative(problem))
	}
	return report
}

// compile returns the program of b, after a look at its assembly.
func (m *module) compile(t *testing.T, b build, flags ...string) program {
	t.Helper()
	dir := t.TempDir()
	p := program{filepath.Join(dir, "subject"), b.target}
	m.run(t, b.env(), b.ninjago("build", append(flags, "--dump="+dir, "-o", p.path, ".")...)...)
	m.checkRegisters(t, b, dir)
	return p
}

// compileReference returns the program that go build makes.
func (m *module) compileReference(t *testing.T, on target) program {
	t.Helper()
	p := program{filepath.Join(t.TempDir(), "reference"), on}
	m.run(t, build{target: on}.env(), "go", "build", "-o", p.path, ".")
	return p
}
