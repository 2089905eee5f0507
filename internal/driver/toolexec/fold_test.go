package toolexec

import (
	"strings"
	"testing"
)

func TestFold(t *testing.T) {
	for name, c := range map[string]struct {
		fold       func([]byte) []byte
		text, want string
	}{
		"Go": {
			foldGo,
			"// f does it.\nfunc f(p *int) int {\n\tif p == nil ||\n\t\tg() {\n\t\tgoto end\n\t}\n\tv := *p // x[i]\n\tv++\n\tend:\n\treturn 0\n}\n\nfunc g() {}\n",
			"// f does it.\nfunc f(p *int) int {\nif p == nil || g() { goto end;};v := *p // x[i]\nv++;end: return 0;\n\n\n\n\n\n\n}\n\nfunc g() {}\n",
		},
		"assembly": {
			foldAssembly,
			"// a.go:1, in F: case x:\nTEXT ·k(SB), 4, $0-0\n\tJB   avx2\n\navx2:\n\t// store y[i]; z\n\tRET // done\n\nDATA t<>+0(SB)/8, $1\n",
			"// a.go:1, in F: case x:\nTEXT ·k(SB), 4, $0-0\nJB   avx2; avx2:  RET ; \n\n\n\n\n\nDATA t<>+0(SB)/8, $1\n",
		},
	} {
		got := string(c.fold([]byte(c.text)))
		if got != c.want {
			t.Errorf("%s is folded to\n%q, want\n%q", name, got, c.want)
		}
		if strings.Count(got, "\n") != strings.Count(c.text, "\n") {
			t.Errorf("%s: the later functions have moved", name)
		}
	}
}

func TestHeaders(t *testing.T) {
	const header = "TEXT ·k(SB), 4, $0-0\n"
	if got := string(headers([]byte("// TEXT in a comment\n" + header + "\tRET\n"))); got != header {
		t.Errorf("the headers are %q", got)
	}
}
