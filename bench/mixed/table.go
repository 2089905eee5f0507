// Package mixed holds loops with branches, searches, bytes and pixels. Each has a C twin of the same
// name in the twins folder.
package mixed

import (
	"slices"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	_ "github.com/ninjago-dev/ninjago/bench/internal/pad" // for -layouts
)

type (
	f32 = *kernel.Operands[float32]
	f64 = *kernel.Operands[float64]
	i16 = *kernel.Operands[int16]
	i32 = *kernel.Operands[int32]
	u8  = *kernel.Operands[uint8]
	u32 = *kernel.Operands[uint32]
	u64 = *kernel.Operands[uint64]
)

// Table lists the kernels.
var Table = slices.Concat(
	searches,
	functions,
	samples,
	pixels,
)
