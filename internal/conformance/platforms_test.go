package conformance

import (
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// TestPlatforms links a program with kernels for each platform, and has go vet read its assembly.
func TestPlatforms(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("builds the standard library for each platform")
	}
	for _, platform := range []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"} {
		t.Run(platform, func(t *testing.T) {
			t.Parallel()
			system, arch, _ := strings.Cut(platform, "/")
			m, b := newModule(t), target(arch).widest().withCost()
			b.system = system
			records := m.report(t, b, "./portable")
			for _, function := range []string{"scale", "gray", "product", "expression"} {
				if !slices.ContainsFunc(records, func(r record) bool {
					return r["function"] == function && r.is(remark.Vectorized, "") && (function != "product" || r["nest"] != "")
				}) {
					t.Errorf("%s has no kernel", function)
				}
			}

			dump, program := t.TempDir(), filepath.Join(m.dir(), "portable.exe")
			m.run(t, b.env(), b.ninjago("build", "--dump="+dump, "-o", program, "./portable")...)
			m.checkRegisters(t, b, dump)
			if symbols, _ := m.run(t, nil, "go", "tool", "nm", program); !strings.Contains(symbols, "main.nj_kernel") {
				t.Error("the program has no kernel")
			}
			if arch == "amd64" {
				code, _ := m.run(t, nil, "go", "tool", "objdump", "-s", `main\.nj_Probe`, program)
				if strings.Contains(code, "SYSCALL") != (system == "darwin") {
					t.Errorf("the probe is that of another system:\n%s", code)
				}
			}

			if system != "linux" { // the text is the same, and vet would first read the standard library again
				return
			}
			copied := &module{Module: testtool.Module(t.TempDir())}
			m.run(t, b.env(), b.ninjago("rewrite", "-o", copied.dir(), "./portable")...)
			if files, _ := copied.run(t, b.env(), "go", "list", "-f={{.SFiles}}", "./portable"); !strings.Contains(files, arch+".s") {
				t.Errorf("the copy has the assembly files %s", files)
			}
			copied.run(t, b.env(), "go", "vet", "-asmdecl", "-framepointer", "./portable")
		})
	}
}

const pluginHost = `package main
import "plugin"
func main() {
	p, err := plugin.Open("portable.so")
	if err != nil {
		panic(err)
	}
	run, err := p.Lookup("Run")
	if err != nil {
		panic(err)
	}
	run.(func())()
}
`

// TestLinkModes runs kernels where the assembler reaches their data through registers of its own.
func TestLinkModes(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("cc"); err != nil || runtime.GOOS != "linux" || !*everyBuild {
		t.Skip("needs -all, Linux and a C compiler")
	}
	m, b := newModule(t), host.widest().withCost()
	env := append(b.env(), "CGO_ENABLED=1")
	_, want := m.run(t, env, "go", "run", "./portable")
	check := func(mode string, command ...string) {
		if _, got := m.run(t, env, command...); got != want {
			t.Errorf("with -buildmode=%s the program prints %s, want %s", mode, got, want)
		}
	}
	check("pie", b.ninjago("run", "-buildmode=pie", "./portable")...)

	m.Write(t, "host/main.go", pluginHost)
	m.run(t, env, b.ninjago("build", "-buildmode=plugin", "-o", "portable.so", "./portable")...)
	check("plugin", b.ninjago("run", "./host")...)

	m.Write(t, "portable/export.go", "package main\nimport \"C\"\n//export Start\nfunc Start() { Run() }\n")
	m.Write(t, "host.c", "void Start(void);\nint main(void) { Start(); }\n")
	m.run(t, env, b.ninjago("build", "-buildmode=c-shared", "-o", "shared.so", "./portable")...)
	m.run(t, nil, "cc", "-o", "host.exe", "host.c", "./shared.so")
	check("c-shared", filepath.Join(m.dir(), "host.exe"))
}
