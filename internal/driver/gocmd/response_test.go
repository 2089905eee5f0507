package gocmd

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestResponseFilesRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		format := responseFormat(rapid.SampledFrom([]string{"go1.26.8", "go1.27.3"}).Draw(t, "release"))
		args := rapid.SliceOfN(rapid.StringOf(rapid.SampledFrom([]rune("né \n'\"\\$`"))), 1, 5).Draw(t, "args")
		if got, ok := format.split(format.join(args)); !ok || !slices.Equal(got, args) {
			t.Fatalf("%q splits into %q", format.join(args), got)
		}
	})
}

func TestResponseFilesOfTheGoCommand(t *testing.T) {
	want := []string{"-p", "", `C:\new "a" $b`, "two\nlines"}
	for release, text := range map[string]string{
		"go1.26.8":       "-p\n\n" + `C:\\new "a" $b` + "\n" + `two\nlines` + "\n",
		"go1.27.3-X:foo": "-p\n\"\"\n" + `"C:\\new \"a\" \$b"` + "\n\"two\nlines\"\n",
	} {
		if got, _ := responseFormat(release).split(text); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", release, got, want)
		}
		if got, ok := responseFormat(release).split(text[:len(text)-3]); ok {
			t.Errorf("%s: a file that is cut short gives %q", release, got)
		}
	}
}
