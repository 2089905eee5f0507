package toolchain

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestCodeSizeFollowsGeneratedCalls(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"go.mod":  "module sizes\n\ngo 1.26\n",
		"main.go": "package main\nimport \"sizes/p\"\nfunc main() { p.User(); p.Plain() }\n",
		"p/p.go": "package p\n//go:noinline\nfunc User() { nj_loop1() }\n//go:noinline\nfunc Plain() { other() }\n" +
			"//go:noinline\nfunc nj_loop1() { println(1) }\n//go:noinline\nfunc other() { println(2) }\n",
	} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	binary := filepath.Join(dir, "sizes.exe")
	if _, err := Output(exec.Command("go", "build", "-C", dir, "-o", binary)); err != nil {
		t.Fatal(err)
	}
	size := func(function string) int {
		n, err := CodeSize(binary, function)
		if err != nil || n == 0 {
			t.Fatalf("%s has %d bytes: %v", function, n, err)
		}
		return n
	}
	if got, want := size("p.User"), size("p.Plain")+size("p.nj_loop1"); got != want {
		t.Errorf("User has %d bytes, want %d", got, want)
	}
	if _, err := CodeSize(binary, "p.Absent"); err == nil {
		t.Error("a function that does not exist has a size")
	}
}
