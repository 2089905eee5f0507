//go:build unix

package toolexec

import "testing"

func TestAnchorLineDirectives(t *testing.T) {
	for text, want := range map[string]string{
		"//line a.y:1\nx /*line ../b.y:2:3*/ y": "//line /src/a.y:1\nx /*line /src/../b.y:2:3*/ y",
		"x\r\n//line a.y:1\r\ny":                "x\r\n//line /src/a.y:1\r\ny",
		"//line /abs/a.y:1\n/*line :4:5*/":      "",
		"x //line a.y:1\n//line without colon":  "",
		"s := `\n//line a.y:1\n`":               "",
	} {
		if want == "" {
			want = text
		}
		if got := string(anchorLineDirectives([]byte(text), "/src")); got != want {
			t.Errorf("%q becomes %q, want %q", text, got, want)
		}
	}
}
