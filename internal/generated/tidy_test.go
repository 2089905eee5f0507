package generated

import "testing"

func TestTidy(t *testing.T) {
	const text = "//line /src/a.go:1:1\n//ninjago:fp fma\npackage /*line :2:9*/a; import \"unsafe\"\n\n" +
		"// f has /*line :1:1*/ in a comment.\n//\n//go:noinline\nfunc f() string {\r\n\t//ninjago:off\r\n" +
		"//line grammar.y:7\n\t{ /*line :5:2*/i := 0; _ = i } /* kept */\n\treturn/*line :6:8*/`/*line :1:1*/\n//ninjago:off`\n}\n"
	const want = "package a\n\nimport \"unsafe\"\n\n" +
		"// f has /*line :1:1*/ in a comment.\n//\n//go:noinline\nfunc f() string {\n" +
		"//line grammar.y:7\n\t{\n\t\ti := 0\n\t\t_ = i\n\t} /* kept */\n\treturn `/*line :1:1*/\n//ninjago:off`\n}\n"
	if got, err := Tidy([]byte(text)); err != nil || string(got) != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}
