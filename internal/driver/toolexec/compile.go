package toolexec

import (
	"cmp"
	"errors"
	"fmt"
	"go/scanner"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// digestMember is the archive member that holds a load.Unit's digest.
const digestMember = "digest.ninjago"

// compilation is one run of the Go compiler, as the go command asked for it.
type compilation struct {
	*Hook
	compiler gocmd.Tool
	flags    toolFlags
	files    []string
	// objDir is the go command's scratch directory for the package.
	objDir string
	pkg    policy.Package
}

func (h *Hook) compile(compiler gocmd.Tool, args []string) error {
	flags, files := splitFiles(args)
	c := &compilation{
		Hook: h, compiler: compiler, files: files,
		flags:  flags.without(func(arg string) bool { return strings.HasPrefix(arg, markFlag) }),
		objDir: filepath.Dir(flags.value("-o")),
	}
	// A package that is compiled again for a test or a profile is "path [program]".
	c.pkg.Path, _, _ = strings.Cut(os.Getenv("TOOLEXEC_IMPORTPATH"), " ")
	c.pkg.Standard = flags.has("-std")

	unmarked := h.marked() && len(c.flags) == len(flags)
	if unmarked || c.pkg.Path == "" || c.pkg.Standard && !h.Options.Scope.Lends(c.pkg) {
		return c.passOn()
	}
	dir := c.packageDir()
	c.pkg.Main = !c.pkg.Standard && dir != "" && policy.FindMainModules().Contains(c.pkg.Path, dir)
	if flag := gocmd.CompilerInstrumentation(c.flags); flag != "" {
		c.noteOnce(policy.Instrumented(flag).Message)
		return c.passOn()
	}
	if dir == "" || !h.Options.Scope.Lends(c.pkg) {
		return c.passOn()
	}
	if h.marked() {
		// The mark would otherwise file this binary's output under the identity of another.
		if self, err := selfID(); err != nil || self != h.Self {
			return errors.New("the ninjago executable was replaced during the build: run the build again")
		}
	}
	return c.optimize(dir)
}

func (c *compilation) original() []string { return slices.Concat(c.flags, c.files) }

func (c *compilation) passOn() error { return c.compiler.Exec(c.original()) }

// compileAside is the source.Compiler of the package.
func (c *compilation) compileAside(dir string, args []string) ([]byte, error) {
	flags := c.flags.with("-o", filepath.Join(dir, "aside.a")).with("-asmhdr", filepath.Join(dir, "aside.h"))
	return c.compiler.CompileAside(dir, flags, args)
}

func (c *compilation) optimize(dir string) error {
	debug.SetGCPercent(200) // more would cost as much in page faults as it saves
	imports, err := readImportConfig(c.flags.value("-importcfg"))
	if err != nil {
		return err
	}
	unit := &load.Unit{Path: c.pkg.Path, Language: c.flags.value("-lang"), Imports: imports.Imports, Compiler: c.compileAside}
	for _, name := range c.files {
		file := &source.File{}
		if file.Name, err = filepath.Abs(name); err == nil {
			file.Text, err = os.ReadFile(name)
		}
		if err != nil {
			return err
		}
		unit.Files = append(unit.Files, file)
	}
	unit.Config = c.Options.Config(c.pkg, unit.Files, policy.Target(os.Getenv))
	unit.Config.Target.Tuned = gocmd.TunesFusing(c.flags)

	if c.Options.Scope.Exclude(c.pkg) != nil {
		return c.compileOriginal(c.lent(unit))
	}

	// A fallback would hide a loop that is not vectorized.
	c.Options.Werror = c.Options.Werror || c.pkg.Main && unit.HasRequirement()

	var unreadable error
	unit.Digests = func(path string, _ load.Extent) []byte {
		digest, err := readMember(imports.Archives[path], digestMember)
		unreadable = cmp.Or(unreadable, err)
		return digest
	}
	out, err := unit.Optimize()
	if unreadable != nil {
		return unreadable
	}
	if mistakes, ok := errors.AsType[scanner.ErrorList](err); ok && c.pkg.Main {
		for _, mistake := range mistakes {
			fmt.Fprintln(os.Stderr, mistake)
		}
		return gocmd.ExitError(2)
	}
	if err != nil {
		return c.fallBack(err)
	}
	if c.pkg.Main && reportUnmet(out.Loops) {
		return gocmd.ExitError(2)
	}
	// The go command keeps a compiler's messages in its cache, and repeats them.
	for _, line := range out.Markers {
		fmt.Println(line)
	}
	members := c.lent(unit)
	if len(out.Edited) == 0 {
		return c.compileOriginal(members)
	}

	if resolvesLineDirectives(c.flags.value("-goversion")) {
		for name, text := range out.Edited {
			out.Edited[name] = anchorLineDirectives(text, filepath.Dir(name))
		}
	}
	r := newRewrite(unit, out, imports)
	if c.Options.Dump != "" {
		if err := dump(c.Options.Dump, c.pkg.Path, dir, r.generated()); err != nil {
			return fmt.Errorf("--dump: %w", err)
		}
	}
	// Kernels need -complete off, which would let a user's missing body through.
	if r.assembly != nil && c.flags.has("-complete") && unit.HasBodylessFunc() {
		if messages, err := c.compiler.Run(c.original()); err != nil {
			return relay(messages, err)
		}
	}
	messages, err := c.compileRewrite(r, members)
	if _, ok := errors.AsType[rejection](err); ok {
		return c.fallBack(err)
	}
	// The cache would keep a fallback long after a passing trouble, such as a full disk, had gone.
	return relay(messages, err)
}

// lent returns what the archive must hold for importers.
func (c *compilation) lent(unit *load.Unit) []member {
	if digest := unit.Digest(load.Whole); digest != nil && c.flags.has("-pack") {
		return []member{{digestMember, digest}}
	}
	return nil
}

func (c *compilation) compileOriginal(members []member) error {
	if members == nil {
		return c.passOn()
	}
	if err := relay(c.compiler.Run(c.original())); err != nil {
		return err
	}
	return appendMembers(c.flags.value("-o"), members)
}

// fallBack compiles the original source, after ninjago has failed for the given cause.
// If that fails too the package is simply broken, and the compiler's word is the only one.
func (c *compilation) fallBack(cause error) error {
	if err := relay(c.compiler.Run(c.original())); err != nil {
		return err
	}
	if !c.Options.Werror {
		first, _, _ := strings.Cut(cause.Error(), "\n")
		fmt.Fprintf(os.Stderr, "ninjago: warning: %s is not optimized: %s\n", c.pkg.Path, first)
		return nil
	}
	if fault, ok := errors.AsType[*load.Fault](cause); ok {
		cause = fmt.Errorf("%w\n%s", cause, fault.Stack)
	}
	return fmt.Errorf("%s is not optimized (--werror): %w", c.pkg.Path, cause)
}

// relay passes on a tool's messages and its exit status. The go command reads both streams as one.
func relay(messages []byte, err error) error {
	_, _ = os.Stdout.Write(messages)
	return gocmd.Status(err)
}

// noteOnce prints a note, unless another step of this build or the ninjago command has.
func (c *compilation) noteOnce(note string) {
	if c.marked() || !c.pkg.Main {
		return
	}
	workDir := filepath.Dir(c.objDir)
	if os.Mkdir(filepath.Join(workDir, "ninjago-noted"), 0o777) == nil {
		fmt.Fprintln(os.Stderr, "ninjago:", note)
	}
}
