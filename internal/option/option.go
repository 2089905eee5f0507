// Package option holds the settings that change what the compiler emits.
package option

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/bisect"
)

// FP is a floating-point mode. Each mode allows what the one before it does.
type FP uint8

// The floating-point modes.
const (
	Strict FP = iota // the same bits as go build
	FMA              // x*y + z rounds once
	Fast             // sums and products may also be reordered
)

// ISA caps the instruction sets that kernels are generated for.
type ISA uint8

// The instruction sets, narrowest first.
const (
	Scalar ISA = iota
	NEON
	AVX2
	AVX512
)

// Level returns what a program's probe finds for a CPU that has i. It is 1 without vectors, and 0 until the probe has run.
func (i ISA) Level() int {
	if i < AVX2 {
		return int(i) + 1
	}
	return int(i)
}

// Method is a way to split a loop or a nest into regions.
type Method uint8

// The methods. docs/methods.md describes them.
const (
	Auto Method = iota // the compiler chooses
	Exact
	General
	Compact
	Restricted
	Inspector
)

var (
	methodNames = []string{"auto", "exact", "general", "compact", "restricted", "inspector"}
	fpNames     = []string{"strict", "fma", "fast"}
	isaNames    = []string{"scalar", "neon", "avx2", "avx512"}
)

func (m FP) String() string     { return fpNames[m] }
func (i ISA) String() string    { return isaNames[i] }
func (m Method) String() string { return methodNames[m] }

// ParseMethod returns the method called name.
func ParseMethod(name string) (Method, error) { return Parse[Method]("method", methodNames, name) }

// MethodNames lists the methods.
func MethodNames() []string { return slices.Clone(methodNames) }

// ParseFP returns the floating-point mode called name.
func ParseFP(name string) (FP, error) { return Parse[FP]("floating-point mode", fpNames, name) }

// ParseISA returns the instruction set called name.
func ParseISA(name string) (ISA, error) { return Parse[ISA]("instruction set", isaNames, name) }

// FPNames lists the floating-point modes.
func FPNames() []string { return slices.Clone(fpNames) }

// ISANames lists the instruction sets.
func ISANames() []string { return slices.Clone(isaNames) }

// Parse returns the position of name among names, or an error that lists the choices.
func Parse[T ~uint8](what string, names []string, name string) (T, error) {
	i := slices.Index(names, name)
	if i < 0 {
		last := len(names) - 1
		return 0, fmt.Errorf("unknown %s %q: choose %s or %s", what, name, strings.Join(names[:last], ", "), names[last])
	}
	return T(i), nil
}

// Config is how one package is compiled.
type Config struct {
	Target Target
	ISA    ISA

	// FP is the mode of code that no directive covers.
	FP FP
	// FPImplied reports that it is fma only because the package imports the array library.
	FPImplied bool
	// ForceStrict makes all code strict, whatever its directives say.
	ForceStrict bool

	// Method is that of the loops which no directive covers.
	Method Method

	// SkipCost applies every legal rewrite, profitable or not, so that tests reach it with short loops.
	SkipCost bool
	// Bisect selects the rewrites to make, in a search for the one at fault.
	Bisect bisect.Pattern
}
