package policy

import (
	"go/token"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Scope is how far from the main modules optimization reaches.
type Scope uint8

// The scopes, narrowest first.
const (
	Main Scope = iota // the main modules
	Deps              // and the modules that they depend on
	All               // and most of the standard library
)

var scopeNames = []string{"main", "deps", "all"}

// protected lists the standard packages that no scope includes.
var protected = []struct {
	why      string
	patterns []Pattern
}{
	{"the runtime and what it imports are", []Pattern{
		"runtime/...", "internal/runtime/...", "internal/abi", "internal/asan", "internal/bytealg",
		"internal/byteorder", "internal/chacha8rand", "internal/coverage/rtcov", "internal/cpu",
		"internal/goarch", "internal/godebugs", "internal/goexperiment", "internal/goos", "internal/msan",
		"internal/profilerecord", "internal/race", "internal/strconv", "internal/stringslite",
		"internal/trace/tracev2", "math/bits", "unsafe",
	}},
	// Guards and tails would make timing depend on the data's length and place.
	{"cryptography is", []Pattern{"crypto/...", "vendor/golang.org/x/crypto/..."}},
	{"syscall, whose loops run between fork and exec, is", []Pattern{"syscall"}},
	{"math, which generated code imports, is", []Pattern{"math"}},
}

// Untouched returns patterns for standard packages that s leaves alone.
func (s Scope) Untouched() []Pattern {
	if s != All {
		return []Pattern{"std"}
	}
	var patterns []Pattern
	for _, group := range protected {
		patterns = append(patterns, group.patterns...)
	}
	return patterns
}

// Exclude says why s leaves pkg alone, or returns nil.
func (s Scope) Exclude(pkg Package) *remark.Refusal {
	switch {
	case pkg.Standard && s != All:
		return remark.Refuse(remark.OutOfScope, token.NoPos, "the standard library is optimized only under --scope=all")
	case pkg.Standard:
		for _, group := range protected {
			if slices.ContainsFunc(group.patterns, func(p Pattern) bool { return p.Match(pkg) }) {
				return remark.Refuse(remark.OutOfScope, token.NoPos, "%s never optimized", group.why)
			}
		}
	case !pkg.Main && s == Main:
		return remark.Refuse(remark.OutOfScope, token.NoPos, "dependencies are not optimized under --scope=main")
	}
	return nil
}

// Lenders are the standard packages whose small functions, such as the accessors of pixels, are expanded in importers
// under any scope. They do no floating-point arithmetic, so no mode applies to them.
var Lenders = []Pattern{"image", "image/color"}

// Lends reports whether importers may expand the small functions of pkg.
func (s Scope) Lends(pkg Package) bool {
	return s.Exclude(pkg) == nil || pkg.Standard && slices.Contains(Lenders, Pattern(pkg.Path))
}
