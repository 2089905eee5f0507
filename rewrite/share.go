package rewrite

import (
	"go/scanner"
	"go/token"
	"strconv"
	"strings"
)

// share returns the name of the function or kernel with the given form, and whether it is new.
// Numeric packages repeat a few loops many times, and compiling the copies was most of the cost of a build.
func (b *batch) share(kind, form string) (name string, isNew bool) {
	form = kind + form
	for _, known := range []map[string]string{b.writer.forms, b.forms} {
		if name, ok := known[form]; ok {
			return name, false
		}
	}
	b.forms[form] = b.writer.newName(kind)
	return b.forms[form], true
}

// formOf returns generated Go without its comments, and with its values numbered in order of appearance.
func (b *batch) formOf(code string) string {
	var form strings.Builder
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0)
	numbers := map[string]int{}
	for {
		_, tok, text := s.Scan()
		if tok == token.EOF {
			return form.String()
		}
		if stem := strings.TrimRight(text, "0123456789"); tok == token.IDENT && stem != text && (stem == "v" || strings.HasSuffix(stem, "_v")) {
			if _, ok := numbers[text]; !ok {
				numbers[text] = len(numbers)
			}
			text = "v" + strconv.Itoa(numbers[text])
		}
		form.WriteString(tok.String() + text + " ")
	}
}
