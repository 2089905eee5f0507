package semexp

import (
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// mathOps are the functions of package math that are operations. All but the elementary ones
// have exactly specified results, so that instructions give the same bits.
var mathOps = map[string]loop.Op{
	"Sqrt": loop.Sqrt, "Abs": loop.Abs, "FMA": loop.FMA,
	"Floor": loop.Floor, "Ceil": loop.Ceil, "Trunc": loop.Trunc, "Copysign": loop.CopySign,
	"Round": loop.Round, "RoundToEven": loop.RoundToEven, "Min": loop.MathMin, "Max": loop.MathMax,
	"Exp": loop.Exp, "Log": loop.Log, "Sin": loop.Sin, "Cos": loop.Cos, "Tanh": loop.Tanh,
}

var builtinOps = map[string]loop.Op{"min": loop.Min, "max": loop.Max}

// Operation returns the IR operation that a call of callee performs.
// Min and Max stand for any number of arguments.
func Operation(callee types.Object) (op loop.Op, ok bool) {
	switch callee := callee.(type) {
	case *types.Builtin:
		op, ok = builtinOps[callee.Name()]
	case *types.Func:
		if callee.Pkg() != nil && callee.Pkg().Path() == "math" && callee.Signature().Recv() == nil {
			op, ok = mathOps[callee.Name()]
		} else if callee.Pkg() != nil && callee.Pkg().Path() == BitsPath {
			op, ok = bitOperation(callee.Name())
		}
	}
	return op, ok
}

// MathName returns the function of package math that performs op, if there is one.
func MathName(op loop.Op) (string, bool) { return nameOf(mathOps, op) }

func nameOf(functions map[string]loop.Op, op loop.Op) (string, bool) {
	for name, performs := range functions {
		if performs == op {
			return name, true
		}
	}
	return "", false
}
