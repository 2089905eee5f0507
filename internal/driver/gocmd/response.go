package gocmd

import (
	"fmt"
	"os"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/option"
)

// response is a format of the file that holds the arguments of a tool that is run as "tool @FILE".
type response struct {
	// quote goes around an argument. Within it a line break is text.
	quote            string
	escape, unescape *strings.Replacer
}

// responseFormat returns the format of a release. In each, the go command writes one argument to a line.
func responseFormat(release string) response {
	if option.Before(release, "go1.27") {
		return response{"", strings.NewReplacer(`\`, `\\`, "\n", `\n`), strings.NewReplacer(`\\`, `\`, `\n`, "\n")}
	}
	return response{`"`, strings.NewReplacer(`\`, `\\`, `"`, `\"`), strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\$`, "$", "\\`", "`")}
}

func (r response) join(args []string) string {
	var text strings.Builder
	for _, arg := range args {
		text.WriteString(r.quote + r.escape.Replace(arg) + r.quote + "\n")
	}
	return text.String()
}

// split reads what join or the go command has written, but not all that a tool would take.
func (r response) split(text string) (args []string, ok bool) {
	for text != "" {
		end := "\n"
		if r.quote != "" && strings.HasPrefix(text, r.quote) {
			text, end = text[len(r.quote):], r.quote+end
		}
		n := 0
		for ; n < len(text) && !strings.HasPrefix(text[n:], end); n++ {
			if text[n] == '\\' {
				n++
			}
		}
		if n >= len(text) {
			return nil, false
		}
		args, text = append(args, r.unescape.Replace(text[:n])), text[n+len(end):]
	}
	return args, len(args) > 0
}

// Expand returns the arguments that the go command of a release has meant, which may be in a response file.
func Expand(args []string, release string) ([]string, error) {
	if len(args) != 1 || !strings.HasPrefix(args[0], "@") {
		return args, nil
	}
	path := args[0][1:]
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	args, ok := responseFormat(release).split(string(text))
	if !ok {
		return nil, fmt.Errorf("%s is not a response file of the go command", path)
	}
	return args, nil
}
