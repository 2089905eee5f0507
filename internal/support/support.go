// Package support holds the functions that generated code calls. Generated code may import
// nothing, so the compiler copies those that a package needs into it, under other names.
//
// They must therefore compile as Go 1.21, and use neither min nor max, which packages often redefine.
package support

import _ "embed"

var (
	//go:embed array.go
	array string
	//go:embed bounds.go
	bounds string
	//go:embed complex.go
	complexes string
	//go:embed cpu.go
	cpu string
	//go:embed float.go
	float string
	//go:embed nest.go
	nest string
	//go:embed bytes.go
	bytes string
	//go:embed misc.go
	misc string
)

// What Kind adds to a size.
const (
	FloatKind    = 16
	UnsignedKind = 32
	ComplexKind  = 48
)

// Sources returns the files that hold the functions.
func Sources() []string { return []string{array, bounds, nest, complexes, float, bytes, cpu, misc} }
