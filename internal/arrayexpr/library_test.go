package arrayexpr

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/source"
)

func TestLibraryIsKnown(t *testing.T) {
	names, err := filepath.Glob("../../runtime/array/*.go")
	if err != nil {
		t.Fatal(err)
	}
	var files []*source.File
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, &source.File{Name: name, Text: text})
	}
	if got := Fingerprint(files); got != Known {
		t.Fatalf("runtime/array has changed: check that fused expressions still mean the same, then set Known to %q", got)
	}
	for _, file := range files {
		file.Text = bytes.ReplaceAll(append(file.Text, "// A comment.\n"...), []byte("\n"), []byte("\r\n"))
	}
	if Fingerprint(files) != Known {
		t.Error("comments or line endings change the fingerprint")
	}
}
