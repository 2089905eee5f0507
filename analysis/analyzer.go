// Package analysis provides the checks of ninjago vet to other tools, such as multichecker and golangci-lint.
package analysis

import "github.com/ninjago-dev/ninjago/internal/vet"

// Analyzer reports loops that are certain to index out of range, array shapes that cannot conform, mistaken
// directives, loops that break //ninjago:require, and loops that ninjago would vectorize after one stated change.
//
// Its flags fp, isa, method, scope and allow-unstudied are those of ninjago build. The target is that of GOOS, GOARCH and GOAMD64.
var Analyzer = vet.NewAnalyzer()
