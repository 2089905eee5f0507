package conformance

import (
	"bytes"
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

const testdata = "../../testdata"

// patience is how long a command may take before it counts as hung.
const patience = 5 * time.Minute

// module is a private copy of testdata, to which a test may add files.
type module struct {
	dir string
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
	dir, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	must(t, os.CopyFS(dir, os.DirFS(testdata)))
	m := &module{dir: dir, wants: map[place]want{}}
	// The cases get the array library as a user's module does, with none of the compiler's dependencies.
	must(t, os.CopyFS(filepath.Join(dir, "ninjago/runtime/array"), os.DirFS("../../runtime/array")))
	m.write(t, "ninjago/go.mod", "module github.com/ninjago-dev/ninjago\ngo 1.26\n")
	m.write(t, "go.mod", "module cases\ngo 1.26\nrequire github.com/ninjago-dev/ninjago v0.0.0\nreplace github.com/ninjago-dev/ninjago => ./ninjago\n")
	return m
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (m *module) write(t *testing.T, name, text string) {
	t.Helper()
	name = filepath.Join(m.dir, name)
	must(t, os.MkdirAll(filepath.Dir(name), 0o777))
	must(t, os.WriteFile(name, []byte(text), 0o666))
}

// load reads the packages under root, and writes the program that runs their cases.
func (m *module) load(t *testing.T, root string) {
	t.Helper()
	m.root = root
	var imports, cases strings.Builder
	must(t, fs.WalkDir(os.DirFS(m.dir), root, func(dir string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			m.loadPackage(t, dir)
			fmt.Fprintf(&imports, "import %q\n", "cases/"+dir)
			fmt.Fprintf(&cases, "%s.RigCases, ", path.Base(dir))
		}
		return err
	}))
	m.write(t, "main.go", fmt.Sprintf("package main\nimport \"slices\"\nimport \"cases/rig\"\n%sfunc main() { rig.Main(slices.Concat(%s)) }\n", &imports, &cases))
}

func (m *module) loadPackage(t *testing.T, dir string) {
	t.Helper()
	names, err := filepath.Glob(filepath.Join(m.dir, dir, "*.go"))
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
	m.write(t, dir+"/rig_cases.go", text+"}\n")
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
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	var out, errs bytes.Buffer
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = m.dir, &out, &errs
	cmd.Env = append(append(cmd.Environ(), "GOFLAGS=", "GOWORK=off", "GOAMD64=v1", "CGO_ENABLED=0"), env...)
	if err := cmd.Run(); err != nil {
		t.Fatalf("%s: %v\nits output ends: %s\n%.4000s", strings.Join(command, " "), err, out.Bytes()[max(out.Len()-200, 0):], m.relative(errs.String()))
	}
	return out.String(), errs.String()
}

// relative makes the paths in text lead to the originals.
func (m *module) relative(text string) string { return strings.ReplaceAll(text, m.dir, "testdata") }
