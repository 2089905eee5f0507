package arrayexpr

import (
	"crypto/sha256"
	"fmt"
	"go/scanner"
	"go/token"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// Known is the Fingerprint of the one version of the array library whose meaning and layout the compiler knows.
const Known = "4ba57e436bfc8a300a666e4e"

// Fingerprint sums up the code of a package, without its comments, its spacing and its tests.
func Fingerprint(files []*source.File) string {
	sum := sha256.New()
	for _, file := range files {
		if strings.HasSuffix(file.Name, "_test.go") {
			continue
		}
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(file.Text)), file.Text, nil, 0)
		for _, tok, text := s.Scan(); tok != token.EOF; _, tok, text = s.Scan() {
			sum.Write([]byte(tok.String() + " " + strings.TrimSpace(text) + "\n"))
		}
	}
	return fmt.Sprintf("%.12x", sum.Sum(nil))
}
