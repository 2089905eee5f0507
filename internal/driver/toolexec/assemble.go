package toolexec

import (
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
)

// assembly is a file of kernels on its way to object code. The compiler needs
// only their symbols, so the assembler runs beside it.
type assembly struct {
	asm   gocmd.Tool
	flags []string
	path  string

	running sync.WaitGroup
	code    []byte
	err     error
}

func (c *compilation) startAssembly(path string) *assembly {
	a := &assembly{asm: c.compiler.Sibling("asm"), path: path}
	a.flags = []string{"-p", c.flags.value("-p"), "-trimpath", c.flags.value("-trimpath"), "-D", "GOOS_" + os.Getenv("GOOS")}
	for _, mode := range []string{"-shared", "-dynlink", "-linkshared"} {
		if c.flags.has(mode) {
			a.flags = append(a.flags, mode)
		}
	}
	a.running.Go(func() { a.code, a.err = a.run(a.path, a.output(".o")) })
	return a
}

func (a *assembly) output(ext string) string { return strings.TrimSuffix(a.path, ".s") + ext }

func (a *assembly) run(input, output string, extra ...string) ([]byte, error) {
	args := slices.Concat(a.flags, extra, []string{"-o", output, input})
	if messages, err := a.asm.Run(args); err != nil {
		return nil, reject(a.asm, messages, err, "the kernels do not assemble")
	}
	return os.ReadFile(output)
}

// symbols returns a file that lists the symbols of the kernels' headers together
// with those in own, the list for the package's own assembly, if it has one.
func (a *assembly) symbols(headers []byte, own string) (path string, err error) {
	input, path := a.output("_headers.s"), a.output(".symabis")
	if err := os.WriteFile(input, headers, 0o666); err != nil {
		return "", err
	}
	symbols, err := a.run(input, path, "-gensymabis")
	if err != nil || own == "" {
		return path, err
	}
	theirs, err := os.ReadFile(own)
	if err != nil {
		return "", err
	}
	return path, os.WriteFile(path, append(theirs, symbols...), 0o666)
}

func (a *assembly) wait() { a.running.Wait() }

func (a *assembly) object() (member, error) {
	a.wait()
	return member{"_ninjago_.o", a.code}, a.err
}
