package analysis

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// A complex number is a record of two floats.

// partType returns the type of the parts of a complex type, or nil for any other.
func partType(t types.Type) types.Type {
	basic, ok := source.Core(t).(*types.Basic)
	switch {
	case !ok || basic.Info()&types.IsComplex == 0:
		return nil
	case basic.Kind() == types.Complex64:
		return types.Typ[types.Float32]
	}
	return types.Typ[types.Float64]
}

func packed(z semexp.Complex) datum { return record{scalar{z.Re}, scalar{z.Im}} }

func (l *lifter) asComplex(d datum, at ast.Node) semexp.Complex {
	return semexp.Complex{Re: l.asScalar(part(d, []int{0}), at), Im: l.asScalar(part(d, []int{1}), at)}
}

// typedConstant returns a constant of any type.
func (l *lifter) typedConstant(c constant.Value, t types.Type) datum {
	if parts := partType(t); parts != nil {
		c = constant.ToComplex(c)
		return record{l.constant(constant.Real(c), l.machineType(parts)), l.constant(constant.Imag(c), l.machineType(parts))}
	}
	return l.constant(c, l.machineType(t))
}

func (l *lifter) complexBinary(e *ast.BinaryExpr) datum {
	if fusion, _ := l.fusionAt(e); fusion.Z != nil {
		return l.complexFused(fusion, l.value(fusion.Z), e)
	}
	return l.complexOperation(e.Op, l.value(e.X), e.Y, e)
}

func (l *lifter) complexFused(f semexp.Fusion, addend datum, at ast.Node) datum {
	x, y, z := l.asComplex(l.value(f.X), f.X), l.asComplex(l.value(f.Y), f.Y), l.asComplex(addend, f.Z)
	b := l.at(at)
	if f.Subtract && f.ProductFirst {
		z = z.Negate(b)
	} else if f.Subtract {
		x = x.Negate(b)
	}
	return packed(semexp.FusedProductSum(b, x, y, z))
}

// complexOperation evaluates a binary expression or an assignment, given its left operand.
func (l *lifter) complexOperation(op token.Token, left datum, right ast.Expr, at ast.Node) datum {
	fusion, fused := l.fusionAt(at)
	if fusion.Z != nil {
		return l.complexFused(fusion, left, at)
	}
	z, w := l.asComplex(left, at), l.asComplex(l.value(right), right)
	switch b := l.at(at); op {
	case token.MUL:
		if fused && fusion.Pinned == nil {
			return packed(semexp.FusedProduct(b, z, w))
		}
		if l.follows() && z.Re.Type == loop.Float64 { // the products of a complex64 are exact
			return l.complexProduct(z, w, fusion.Pinned, at)
		}
		return packed(semexp.Multiply(b, z, w))
	case token.QUO:
		l.requireUnfused(at)
		return packed(semexp.Divide(b, z, w))
	case token.EQL:
		return scalar{b.Do(loop.And, b.Do(loop.Eq, z.Re, w.Re), b.Do(loop.Eq, z.Im, w.Im))}
	case token.NEQ:
		return scalar{b.Do(loop.Or, b.Do(loop.Ne, z.Re, w.Re), b.Do(loop.Ne, z.Im, w.Im))}
	default:
		return record{scalar{l.sum(binaryOps[op], z.Re, w.Re, nil, nil, at)}, scalar{l.sum(binaryOps[op], z.Im, w.Im, nil, nil, at)}}
	}
}

// complexProduct returns z*w as gc fuses it.
func (l *lifter) complexProduct(z, w semexp.Complex, pinned *semexp.Rounding, at ast.Node) datum {
	var parts record
	for i, factors := range [][2]*loop.Value{{w.Re, w.Im}, {w.Im, w.Re}} {
		products := [2]*loop.Value{l.b.Do(loop.Mul, z.Re, factors[0]), l.b.Do(loop.Mul, z.Im, factors[1])}
		if pinned != nil {
			products[pinned[i]] = l.b.Do(loop.Rounded, products[pinned[i]])
		}
		parts = append(parts, scalar{l.sum([]loop.Op{loop.Sub, loop.Add}[i], products[0], products[1], nil, nil, at)})
	}
	return parts
}

// requireUnfused refuses to imitate code of the standard library in which gc may have fused.
func (l *lifter) requireUnfused(at ast.Node) {
	if l.survey.Config.Target.Fuses() {
		l.refuse(remark.Contraction, at, "on this target gc may fuse operations within %s")
	}
}

// complexCall evaluates a call of one of the known functions on complex numbers, or returns nil.
func (l *lifter) complexCall(e *ast.CallExpr, callee types.Object) datum {
	name := ""
	if _, builtin := callee.(*types.Builtin); builtin || callee != nil && callee.Pkg() != nil && callee.Pkg().Path() == "math/cmplx" {
		name = callee.Name()
	}
	argument := func() semexp.Complex { return l.asComplex(l.value(e.Args[0]), e) }
	switch name {
	case "complex":
		if len(e.Args) == 2 {
			return record{scalar{l.scalar(e.Args[0])}, scalar{l.scalar(e.Args[1])}}
		}
	case "real":
		return scalar{argument().Re}
	case "imag":
		return scalar{argument().Im}
	case "Conj":
		z := argument()
		l.at(e)
		return l.veil(record{scalar{z.Re}, scalar{l.negate(z.Im)}})
	case "Abs":
		if target := l.survey.Config.Target; target.GOARCH == "amd64" { // 386 computes it with more digits
			l.requireUnfused(e)
			z := argument()
			return scalar{semexp.Magnitude(l.at(e), z)}
		}
	}
	return nil
}
