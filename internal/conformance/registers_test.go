package conformance

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// reserved matches the general registers that a kernel must leave alone. On amd64 they are the frame pointer, and the one
// that dynamic linking overwrites; R14 and X15 are restored by gc after a call of assembly. On arm64 they are that of
// Darwin and Windows, the assembler's own, the goroutine's, the frame pointer and the link register.
var reserved = map[string]*regexp.Regexp{
	"amd64": regexp.MustCompile(`(?m)^\t[A-Z].*[ (](BPB?|R15B?)\b.*`),
	"arm64": regexp.MustCompile(`(?m)^\t[A-Z].*[ (](R18|R18_PLATFORM|R2[789]|g|R30|LR)\b.*`),
}

// checkRegisters reads the assembly that a build has dumped.
func (m *module) checkRegisters(t *testing.T, b build, dump string) {
	t.Helper()
	files := 0
	must(t, filepath.WalkDir(dump, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".s" {
			return err
		}
		files++
		text, err := os.ReadFile(path)
		if line := reserved[b.target.arch()].Find(text); line != nil {
			t.Errorf("%s uses a reserved register: %s", path, line)
		}
		return err
	}))
	if (files == 0) != (b.isa == "scalar") {
		t.Errorf("the build %v has %d files of assembly", b, files)
	}
}
