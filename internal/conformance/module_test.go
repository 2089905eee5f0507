package conformance

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/testtool"
)

const testdata = "../../testdata"

// module is a private copy of testdata, to which a test may add files.
type module struct {
	testtool.Module
	// wants holds the expectations of the loaded packages.
	wants map[place]want
	// alone names the cases that need a process of their own.
	alone []string
	// root is the directory of the loaded packages.
	root string
}

func newModule(t *testing.T) *module {
	t.Helper()
	if runtime.GOOS != "linux" && runtime.GOOS != "darwin" {
		t.Skip("the rig needs mprotect")
	}
	m := &module{Module: testtool.NewModule(t, ""), wants: map[place]want{}}
	goMod, err := os.ReadFile(filepath.Join(m.dir(), "go.mod"))
	must(t, err)
	must(t, os.Remove(filepath.Join(m.dir(), "go.mod")))
	must(t, os.CopyFS(m.dir(), os.DirFS(testdata)))
	m.Write(t, "go.mod", strings.Replace(string(goMod), "module m", "module cases", 1))
	return m
}

func (m *module) dir() string { return string(m.Module) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// load reads the packages under root, and writes the program that runs their cases.
func (m *module) load(t *testing.T, root string) {
	t.Helper()
	m.root = root
	var imports, cases strings.Builder
	must(t, fs.WalkDir(os.DirFS(m.dir()), root, func(dir string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			m.loadPackage(t, dir)
			fmt.Fprintf(&imports, "import %q\n", "cases/"+dir)
			fmt.Fprintf(&cases, "%s.RigCases, ", path.Base(dir))
		}
		return err
	}))
	m.Write(t, "main.go", fmt.Sprintf("package main\nimport \"slices\"\nimport \"cases/rig\"\n%sfunc main() { rig.Main(slices.Concat(%s)) }\n", &imports, &cases))
}

func (m *module) loadPackage(t *testing.T, dir string) {
	t.Helper()
	names, err := filepath.Glob(filepath.Join(m.dir(), dir, "*.go"))
	must(t, err)
	fset, declared := token.NewFileSet(), map[string]bool{}
	var functions []*ast.FuncDecl
	for _, name := range names {
		file, err := parser.ParseFile(fset, name, nil, parser.ParseComments|parser.SkipObjectResolution)
		must(t, err)
		must(t, readWants(fset, file, m.wants))
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv == nil {
				functions, declared[fn.Name.Name] = append(functions, fn), true
			}
		}
	}
	pkg := path.Base(dir)
	text := fmt.Sprintf("package %s\nimport \"cases/rig\"\nvar RigCases = []rig.Case{\n", pkg)
	for _, fn := range functions {
		if fn.Name.IsExported() {
			text += m.describe(pkg, fn, declared["model"+fn.Name.Name])
		}
	}
	m.Write(t, dir+"/rig_cases.go", text+"}\n")
}

// describe returns fn as a rig.Case literal.
func (m *module) describe(pkg string, fn *ast.FuncDecl, hasModel bool) string {
	name, params := fn.Name.Name, []string{}
	for _, field := range fn.Type.Params.List {
		for _, param := range field.Names {
			params = append(params, param.Name)
		}
	}
	text := fmt.Sprintf("{Name: %q, Func: %s, Params: %#v", pkg+"."+name, name, params)
	if hasModel {
		text += ", Model: model" + name
	}
	for i := 0; fn.Doc != nil && i < len(fn.Doc.List); i++ {
		if option, ok := strings.CutPrefix(fn.Doc.List[i].Text, "//rig:"); ok {
			// The options are the boolean fields of rig.Case, so a misspelt one does not compile.
			text += fmt.Sprintf(", %s%s: true", strings.ToUpper(option[:1]), option[1:])
			if option == "alone" {
				m.alone = append(m.alone, pkg+"."+name)
			}
		}
	}
	return text + "},\n"
}

// run runs a command in the module, and ends the test if it fails.
func (m *module) run(t *testing.T, env []string, command ...string) (stdout, stderr string) {
	t.Helper()
	// Debug information takes time, and changes no instruction. With the same flags, a report finds what go build has compiled.
	common := []string{"GOFLAGS=-gcflags=cases/...=-dwarf=false -ldflags=-w", "CGO_ENABLED=0"}
	stdout, stderr, err := m.Run(t, slices.Concat(common, env, command)...)
	// Under qemu-i386, Go's first threads now and then get each other's local storage, and die before main.
	if err != nil && stdout == "" && slices.Contains(command, "-nosignals") {
		stdout, stderr, err = m.Run(t, slices.Concat(common, env, command)...)
	}
	if err != nil {
		t.Fatalf("%s: %v\nits output ends: %s\n%.4000s", strings.Join(command, " "), err, stdout[max(len(stdout)-1000, 0):], m.relative(stderr))
	}
	return stdout, stderr
}

// relative makes the paths in text lead to the originals.
func (m *module) relative(text string) string { return strings.ReplaceAll(text, m.dir(), "testdata") }
