package toolexec

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
)

// The go command's build cache does all the caching, so whatever changes ninjago's output must be in
// the key of each package that it may rewrite. There are two ways into that key.
//
// The compiler's answer to -V=full is in the key of every package. A plain -toolexec has only
// that, and so rebuilds the standard library for each identity.
//
// A package's compiler flags are in its key alone. A ninjago command adds a mark, -ninjago=IDENTITY, to
// the flags of the packages in scope. A package with no mark is passed to the compiler untouched, so it
// rightly shares its entry with go build; the compiler rejects the mark, so go build never makes a marked entry.
const markFlag = "-ninjago="

// identity sums up what decides the output for a package, beyond what the go command has in its key.
// It holds no path on this machine, so that shared caches work.
func (h *Hook) identity(self string, mainModules []string) string {
	opts := h.Options
	if opts.Dump != "" {
		opts.Dump = rand.Text() // a package from the cache would not be dumped
	}
	return digest(fmt.Sprintf("%s %#v %q %q %q", self, opts, mainModules, mathGCFlags(h.GCFlags), h.Unstudied))
}

func digest(text string) string { return fmt.Sprintf("%.12x", sha256.Sum256([]byte(text))) }

// markedGCFlags returns -gcflags that give each package the user's flags, and a mark if it may be in scope or lends functions.
func (h *Hook) markedGCFlags() []gocmd.GCFlags {
	// A package that is known to be a dependency is the same whichever module is being built.
	anyModule := markFlag + h.identity(h.Self, nil)
	thisModule := markFlag + h.identity(h.Self, append(policy.FindMainModules().Paths(), "main"))

	var list []gocmd.GCFlags
	for _, user := range append([]gocmd.GCFlags{{Pattern: "all"}}, h.GCFlags...) {
		if user.Pattern != "all" {
			list = append(list, user.With(user.Pattern, thisModule))
			continue
		}
		list = []gocmd.GCFlags{user.With("all", anyModule), user.With("work", thisModule)}
		for _, pattern := range h.Options.Scope.Untouched() {
			list = append(list, user.With(string(pattern)))
		}
		for _, pattern := range policy.Lenders {
			list = append(list, user.With(string(pattern), anyModule))
		}
	}
	return list
}

// identify answers -V=full with the tool's own answer and ninjago's identity.
func (h *Hook) identify(t gocmd.Tool) error {
	out, err := t.Version()
	if err != nil {
		return err
	}
	self, err := selfID()
	if err != nil {
		return err
	}
	id := fmt.Sprintf("%s %q %q %q", self, h.RecordedGCFlags, h.Options.Args(), h.Unstudied) // all that the link step adds
	if !h.marked() {
		var mainModules []string
		if h.Options.FavorsMain() {
			mainModules = policy.FindMainModules().Paths()
		}
		id = h.identity(self, mainModules)
	}
	// The go command takes the whole line from a release, but only the last field from a development version.
	answer := strings.TrimSpace(string(out))
	_, err = fmt.Printf("%s ninjago buildID=%s\n", answer, digest(answer+id))
	return err
}

// IsSelf reports whether a file is the running executable, or a copy of it.
func IsSelf(path string) bool {
	id, err := executableID(path)
	self, _ := selfID()
	return err == nil && id == self
}

func selfID() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	return executableID(path)
}

// executableID returns a hash of an executable: the one that the linker left near its start, if there is one.
func executableID(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	head, err := io.ReadAll(io.LimitReader(file, 32<<10))
	if err != nil {
		return "", err
	}
	// An ELF file has it in a note; the others, at the start of the code.
	buildID := regexp.MustCompile(`Go(?:\x00\x00| build ID: ")(?:[\w-]{20}/){3}([\w-]{20})`)
	if match := buildID.FindSubmatch(head); match != nil {
		return string(match[1]), nil
	}
	sum := sha256.New()
	_, err = io.Copy(sum, io.MultiReader(bytes.NewReader(head), file))
	return fmt.Sprintf("%.12x", sum.Sum(nil)), err
}
