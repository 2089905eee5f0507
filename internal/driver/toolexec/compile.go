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
	// insisting is what makes it an error to compile the original source, or empty.
	insisting string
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
	if flag := h.tools.Instrumentation(c.flags); flag != "" {
		if !h.marked() && c.speaks("instrumented") { // else the ninjago command has
			fmt.Fprintln(os.Stderr, "ninjago:", policy.Instrumented(flag).Message)
		}
		return c.passOn()
	}
	if dir == "" || !h.Options.Scope.Lends(c.pkg) {
		return c.passOn()
	}
	if why := h.Options.Refuse(cmp.Or(h.Unstudied, h.tools.Unstudied(gocmd.GCFlags{Flags: c.flags}))); why != nil {
		return c.leaveUnstudied(why)
	}
	if h.marked() {
		// The mark would otherwise file this binary's output under the identity of another.
		if self, err := selfID(); err != nil || self != h.Self {
			return errors.New("the ninjago executable was replaced during the build: run the build again")
		}
	}
	return c.optimize(dir)
}

func (c *compilation) passOn() error { return c.compiler.Exec(slices.Concat(c.flags, c.files)) }

// read returns the package's source, without its imports and settings.
func (c *compilation) read() (unit *load.Unit, err error) {
	unit = &load.Unit{Path: c.pkg.Path, Language: c.flags.value("-lang"), Compiler: c.compileAside}
	for _, name := range c.files {
		file := &source.File{}
		if file.Name, err = filepath.Abs(name); err == nil {
			file.Text, err = os.ReadFile(name)
		}
		if err != nil {
			return nil, err
		}
		unit.Files = append(unit.Files, file)
	}
	return unit, nil
}

func (c *compilation) optimize(dir string) error {
	debug.SetGCPercent(200) // more would cost as much in page faults as it saves
	imports, err := readImportConfig(c.flags.value("-importcfg"))
	if err != nil {
		return err
	}
	unit, err := c.read()
	if err != nil {
		return err
	}
	unit.Imports = imports.Imports
	unit.Config = c.Options.Config(c.pkg, unit.Files, policy.Target(os.Getenv))
	unit.Config.Target.Tuned = c.tools.Tunes(c.flags)

	if c.Options.Scope.Exclude(c.pkg) != nil {
		return c.compileOriginal(c.lent(unit))
	}

	if c.Options.Werror {
		c.insisting = "--werror"
	} else if c.pkg.Main && unit.HasRequirement() { // a fallback would hide a loop that is not vectorized
		c.insisting = load.RequireDirective
	}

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
		return c.giveUp(unit, err)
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
		if out, err := c.run(c.flags, c.files); err != nil {
			return relay(out.messages, err)
		}
	}
	err = c.compileRewrite(r, members)
	if _, ok := errors.AsType[rejection](err); ok {
		return c.fallBack(err)
	}
	// The cache would keep a fallback long after a passing trouble, such as a full disk, had gone.
	return err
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
	return c.compileAsWritten(members)
}
