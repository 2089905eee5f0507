package toolexec

import (
	"path/filepath"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/generated"
	"github.com/ninjago-dev/ninjago/internal/option"
)

// resolvesLineDirectives reports whether a release of the compiler takes a relative name in a line directive
// to be in the directory of the source file. Older ones keep it as written.
func resolvesLineDirectives(release string) bool { return !option.Before(release, "go1.27") }

// anchorLineDirectives puts dir before each relative name in the line directives of text,
// so that they mean the same when the text is compiled from another directory.
func anchorLineDirectives(text []byte, dir string) []byte {
	prefix := dir + string(filepath.Separator)
	var out []byte
	copied := 0
	for at, comment := range generated.Comments(text) {
		lineForm := strings.HasPrefix(comment, "//line ") && (at == 0 || text[at-1] == '\n')
		blockForm := strings.HasPrefix(comment, "/*line ") && !strings.Contains(prefix, "*/")
		if !lineForm && !blockForm {
			continue
		}
		const keyword = len("//line ")
		if position := comment[keyword:]; strings.Index(position, ":") > 0 && !filepath.IsAbs(position) {
			out = append(append(out, text[copied:at+keyword]...), prefix...)
			copied = at + keyword
		}
	}
	return append(out, text[copied:]...)
}
