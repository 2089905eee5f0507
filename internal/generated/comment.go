package generated

import (
	"go/scanner"
	"go/token"
	"iter"
)

// Comments yields the offset and the text of each comment in Go source. The text has no carriage returns.
func Comments(text []byte) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		file := token.NewFileSet().AddFile("", -1, len(text))
		var s scanner.Scanner
		s.Init(file, text, nil, scanner.ScanComments)
		for {
			pos, tok, comment := s.Scan()
			if tok == token.EOF || tok == token.COMMENT && !yield(file.Offset(pos), comment) {
				return
			}
		}
	}
}
