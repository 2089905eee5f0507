package semexp

import (
	"go/types"
	"math"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
)

// A Formula builds what a function returns, bit for bit. It returns nil for arguments that it does not cover.
type Formula func(b *loop.Builder, args ...*loop.Value) *loop.Value

// FormulaOf returns the formula of a function of package math, or nil.
func FormulaOf(fn *types.Func, target option.Target) Formula {
	if fn.Pkg() == nil || fn.Pkg().Path() != "math" {
		return nil
	}
	if op, ok := Operation(fn); ok {
		return func(b *loop.Builder, args ...*loop.Value) *loop.Value { return b.Do(op, args...) }
	}
	formula := formulas[fn.Name()]
	// Elsewhere these have other algorithms, or gc fuses within them.
	if formula == nil || fn.Name() == "Hypot" && (target.GOARCH != "amd64" || target.Fuses()) || fn.Name() == "Pow" && target.GOARCH == "s390x" {
		return nil
	}
	return func(b *loop.Builder, args ...*loop.Value) *loop.Value { return formula(floats{b}, args) }
}

var formulas = map[string]func(f floats, args []*loop.Value) *loop.Value{
	"NaN": func(f floats, _ []*loop.Value) *loop.Value {
		return f.Do(loop.Reinterpret, f.Int(loop.Uint64, int64(math.Float64bits(math.NaN()))))
	},
	"IsNaN": func(f floats, args []*loop.Value) *loop.Value { return f.isNaN(args[0]) },
	"Signbit": func(f floats, args []*loop.Value) *loop.Value {
		return f.Do(loop.Lt, f.Convert(loop.Int64, f.Do(loop.Reinterpret, args[0])), f.Int64(0))
	},
	"Inf": func(f floats, args []*loop.Value) *loop.Value {
		return f.Do(loop.Select, f.Do(loop.Lt, args[0], f.Zero(args[0].Type)), f.infinity(-1), f.infinity(1))
	},
	"IsInf": func(f floats, args []*loop.Value) *loop.Value {
		x, sign, zero := args[0], args[1], f.Zero(args[1].Type)
		above := f.Do(loop.And, f.Do(loop.Le, zero, sign), f.Do(loop.Eq, x, f.infinity(1)))
		return f.Do(loop.Or, above, f.Do(loop.And, f.Do(loop.Le, sign, zero), f.Do(loop.Eq, x, f.infinity(-1))))
	},
	"Hypot": func(f floats, args []*loop.Value) *loop.Value { return Magnitude(f.Builder, Complex{args[0], args[1]}) },
	"Pow":   floats.square,

	"Float32bits": floats.reinterpret, "Float32frombits": floats.reinterpret,
	"Float64bits": floats.reinterpret, "Float64frombits": floats.reinterpret,
}

// square is math.Pow(x, 2). That squares the mantissa and then scales it, and so rounds twice below the normal range.
func (f floats) square(args []*loop.Value) *loop.Value {
	if exponent, _ := args[1].Float(); args[1].Op != loop.Const || exponent != 2 {
		return nil
	}
	tiny := f.Do(loop.Lt, f.Do(loop.Abs, args[0]), f.constant(math.Ldexp(1, -500)))
	scale := func(by int) *loop.Value { return f.Do(loop.Select, tiny, f.constant(math.Ldexp(1, by)), f.constant(1)) }
	x := f.Do(loop.Mul, args[0], scale(300))
	return f.Do(loop.Rounded, f.Do(loop.Mul, f.Do(loop.Mul, x, x), scale(-600)))
}

func (f floats) reinterpret(args []*loop.Value) *loop.Value { return f.Do(loop.Reinterpret, args[0]) }
