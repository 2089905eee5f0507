package array_test

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// compile builds testdata/name/name.go and checks that gc says what each
// "// want" comment asks for. It returns what gc said about the other lines.
func compile(t *testing.T, name, flags string) (others []string) {
	t.Helper()
	source, err := os.ReadFile(fmt.Sprintf("testdata/%s/%[1]s.go", name))
	if err != nil {
		t.Fatal(err)
	}
	// A failed build is expected at times, and shows as missing messages otherwise.
	output, err := exec.Command("go", "build", "-gcflags="+flags, "./testdata/"+name).CombinedOutput()
	for i, line := range strings.Split(string(source), "\n") {
		said := regexp.MustCompile(fmt.Sprintf(`%s\.go:%d:.*`, name, i+1)).FindAllString(string(output), -1)
		if _, want, ok := strings.Cut(line, "// want "); !ok {
			others = append(others, said...)
		} else if !regexp.MustCompile(want).MatchString(strings.Join(said, "\n")) {
			t.Errorf("line %d: got %q, want %q (go build: %v)", i+1, said, want, err)
		}
	}
	return others
}

func TestWrongTypesDoNotCompile(t *testing.T) {
	for _, message := range compile(t, "mistyped", "-e") {
		t.Errorf("unexpected error: %s", message)
	}
}

func TestAccessInlines(t *testing.T) { compile(t, "inline", "-m") }
