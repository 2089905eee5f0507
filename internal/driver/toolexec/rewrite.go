package toolexec

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/pipeline"
)

// generatedFile is a file that ninjago wrote. Its name has no directory.
type generatedFile struct {
	name string
	text []byte
}

// rewrite is the compiler's output laid out as files. It holds no syntax or types,
// so that their memory can be given back before the Go compiler starts.
type rewrite struct {
	// edited replaces the Go file at the same position, where it is not nil.
	edited      []*generatedFile
	added       []*generatedFile
	support     *generatedFile
	assembly    *generatedFile
	imports     *importConfig
	needsMath   bool
	oldLanguage bool
	sourceBytes int
}

func newRewrite(unit *load.Unit, out *pipeline.Output, imports *importConfig) *rewrite {
	taken := map[string]bool{}
	file := func(name string, text []byte) *generatedFile {
		if text == nil {
			return nil
		}
		if ext := filepath.Ext(name); ext != ".go" && ext != ".s" { // an overlay can bring any name
			name += ".go"
		}
		for taken[name] {
			name = "_" + name
		}
		taken[name] = true
		return &generatedFile{name, text}
	}
	r := &rewrite{imports: imports, oldLanguage: unit.OldLanguage()}
	for _, f := range unit.Files {
		r.edited = append(r.edited, file(filepath.Base(f.Name), out.Edited[f.Name]))
		r.sourceBytes += len(f.Text)
	}
	for _, f := range out.Added {
		r.added = append(r.added, file(filepath.Base(f.Name), f.Text))
	}
	r.support = file("ninjago_support.go", out.Support)
	r.assembly = file("ninjago_kernels_"+unit.Config.Target.GOARCH+".s", out.Assembly)
	r.needsMath = out.ImportsMath && imports.Archives["math"] == ""
	return r
}

func (r *rewrite) generated() []*generatedFile {
	all := slices.Concat(r.edited, r.added, []*generatedFile{r.support, r.assembly})
	return slices.DeleteFunc(all, func(f *generatedFile) bool { return f == nil })
}

// largePackage is the size of source above which ninjago's heap is a real share of the build's memory.
const largePackage = 256 << 10

// compileRewrite builds the package's archive from r and the given members.
func (c *compilation) compileRewrite(r *rewrite, members []member) error {
	// The go command has the tools trim objDir from paths, so no temporary name reaches the binary.
	dir := filepath.Join(c.objDir, "ninjago")
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, file := range r.generated() {
		text := file.text
		switch file {
		case r.support:
			text = foldGo(text)
		case r.assembly:
			text = foldAssembly(text)
		}
		if err := os.WriteFile(filepath.Join(dir, file.name), text, 0o666); err != nil {
			return err
		}
	}
	// The order of files decides the order of initialization and the names of closures.
	flags, files := c.flags, slices.Clone(c.files)
	for i, file := range r.edited {
		if file != nil {
			files[i] = filepath.Join(dir, file.name)
		}
	}
	for _, file := range r.added {
		files = append(files, filepath.Join(dir, file.name))
	}
	if r.support != nil {
		files = append(files, filepath.Join(dir, r.support.name))
	}
	if r.oldLanguage {
		flags = flags.with("-lang", pipeline.MinLanguage)
	}
	if r.sourceBytes > largePackage {
		go debug.FreeOSMemory() // gc takes longer than this to grow
	}

	var kernels *assembly
	if r.assembly != nil {
		kernels = c.startAssembly(filepath.Join(dir, r.assembly.name))
		defer kernels.wait()
		symabis, err := kernels.symbols(headers(r.assembly.text), c.flags.value("-symabis"))
		if err != nil {
			return err
		}
		flags = flags.with("-symabis", symabis).without(func(arg string) bool { return arg == "-complete" })
	}
	if r.needsMath {
		archive, carried, err := c.compileMath()
		if err != nil {
			return fmt.Errorf("cannot supply package math: %w", err)
		}
		r.imports.addArchive("math", archive)
		path := filepath.Join(dir, "importcfg")
		if err := os.WriteFile(path, []byte(r.imports.text), 0o666); err != nil {
			return err
		}
		flags = flags.with("-importcfg", path)
		members = append(members, carried)
	}

	out, err := c.run(flags, files)
	if err != nil {
		return reject(c.compiler, out.messages, err, "the rewritten source does not compile")
	}
	if kernels != nil {
		object, err := kernels.object()
		if err != nil {
			return err
		}
		members = append(members, object)
	}
	return c.deliver(out, members)
}

// rejection is a tool's verdict on generated code. It would be the same in every build.
type rejection string

func (r rejection) Error() string { return string(r) }

// reject returns the error for a tool that has failed on generated code.
// It is a rejection, which starts with failure, unless the tool could not start or was killed.
func reject(t gocmd.Tool, messages []byte, err error, failure string) error {
	if _, ok := errors.AsType[gocmd.ExitError](gocmd.Status(err)); ok {
		return rejection(failure + ": " + cmp.Or(strings.TrimSpace(string(messages)), err.Error()))
	}
	return fmt.Errorf("%s: %w", t.Path, err)
}
