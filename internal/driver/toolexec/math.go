package toolexec

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
)

// Generated code may import math where the package does not, and the go command then provides it to
// neither the compiler nor the linker. The compile step has a second go command build math as the first
// one would, and leaves a copy in the package's archive, so that it is there when the package comes from
// the cache. The link step uses that copy if the program has no math, and else checks that the two agree.
//
// The linker passes over a member whose name is short and does not end in .o.
const mathMember = "math.ninjago"

// mathGCFlags returns those of the user's -gcflags that reach math or one of its imports.
func mathGCFlags(user []gocmd.GCFlags) []gocmd.GCFlags {
	return slices.DeleteFunc(slices.Clone(user), func(entry gocmd.GCFlags) bool {
		return !slices.ContainsFunc([]string{"math", "math/bits", "internal/cpu"}, func(path string) bool {
			return policy.Pattern(entry.Pattern).Match(policy.Package{Path: path, Standard: true})
		})
	})
}

// compileMath returns the path of math's archive for this build, and the copy for the package to carry.
func (c *compilation) compileMath() (archive string, carried member, err error) {
	flags, err := c.mathBuildFlags()
	if err != nil {
		return "", member{}, err
	}
	goCommand := filepath.Join(os.Getenv("GOROOT"), "bin", "go")
	cmd := exec.Command(goCommand, slices.Concat([]string{"list", "-export", "-f", "{{.BuildID}} {{.Export}}"}, flags, []string{"math"})...)
	// The user's module plays no part. An empty GOFLAGS would bring back the one in go's configuration file.
	cmd.Env = append(os.Environ(), "GO111MODULE=off", "GOTOOLCHAIN=local", "GOFLAGS=-pgo=off")
	out, err := gocmd.Output(cmd)
	if err != nil {
		return "", member{}, err
	}
	buildID, archive, _ := strings.Cut(strings.TrimSpace(string(out)), " ")
	data, err := os.ReadFile(archive)
	// The build ID depends on the path of a profile, which is temporary.
	data = bytes.ReplaceAll(data, []byte(buildID), bytes.Repeat([]byte("0"), len(buildID)))
	return archive, member{mathMember, data}, err
}

// mathBuildFlags works back from the compiler's flags to the go command's.
func (c *compilation) mathBuildFlags() ([]string, error) {
	chain, err := gocmd.JoinQuoted(c.Chain...)
	if err != nil {
		return nil, err
	}
	flags := []string{"-toolexec=" + chain, "-overlay=" + c.Overlay}
	if c.trimmedDir() != "" {
		flags = append(flags, "-trimpath")
	}
	switch {
	case c.flags.has("-linkshared"):
		flags = append(flags, "-linkshared")
	case c.flags.has("-dynlink"):
		flags = append(flags, "-buildmode=plugin")
	case c.flags.has("-shared"):
		flags = append(flags, "-buildmode=pie")
	}

	list := append([]gocmd.GCFlags{{Pattern: "all"}}, mathGCFlags(c.GCFlags)...)
	if profile := c.flags.value("-pgoprofile"); profile != "" {
		for i, entry := range list {
			list[i] = entry.With(entry.Pattern, "-pgoprofile="+profile)
		}
	}
	gcflags, err := gocmd.GCFlagsArgs(list)
	return append(flags, gcflags...), err
}

// supplyMath makes sure that the linker has the math that each package was compiled against.
// It writes to dir when the program has none of its own.
func supplyMath(cfg *importConfig, dir string) error {
	for _, pkg := range slices.Sorted(maps.Keys(cfg.Archives)) {
		carried, err := readMember(cfg.Archives[pkg], mathMember)
		if err != nil || carried == nil {
			continue // the linker reports an archive that it needs and cannot read
		}
		if cfg.Archives["math"] == "" {
			path := filepath.Join(dir, "ninjago_math.a")
			if err := os.WriteFile(path, carried, 0o666); err != nil {
				return err
			}
			cfg.addArchive("math", path)
		}
		want, err := findMember(bytes.NewReader(carried), exportMember)
		if err != nil {
			return err
		}
		have, err := readMember(cfg.Archives["math"], exportMember)
		if err != nil {
			return err
		}
		if !bytes.Equal(exportData(have), exportData(want)) {
			return fmt.Errorf("the code generated for %s needs package math, which this build compiles with flags that ninjago could not see:\n"+
				"\tadd import _ \"math\" to %[1]s, or give -gcflags to ninjago build with a pattern such as all=", pkg)
		}
	}
	return nil
}

const exportMember = "__.PKGDEF"

// exportData drops the header, which holds the build ID, from an archive's exportMember.
func exportData(definition []byte) []byte {
	_, data, _ := bytes.Cut(definition, []byte("\n$$B\n"))
	return data
}
