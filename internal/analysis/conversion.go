package analysis

import (
	"go/ast"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

func (l *lifter) conversion(e *ast.CallExpr) datum {
	to, from := l.typeOf(e), l.info.Types[e.Args[0]]
	machine := l.machineType(to)
	from.Type = l.typeOf(e.Args[0])
	switch parts := partType(to); {
	case parts != nil && from.Value != nil:
		return l.typedConstant(from.Value, to)
	case parts != nil:
		z := l.asComplex(l.value(e.Args[0]), e)
		return record{scalar{l.convert(l.machineType(parts), z.Re, e)}, scalar{l.convert(l.machineType(parts), z.Im, e)}}
	case l.castsPointer(to, from.Type):
		return l.value(e.Args[0])
	case isInterface(to):
		return asType(l.box(l.value(e.Args[0]), e.Args[0], to), to)
	case machine == loop.Void:
		if d := l.toArray(e, to, from.Type); d != nil {
			return d
		}
		if core := source.Core(to); core == nil || !types.IdenticalIgnoreTags(core, source.Core(from.Type)) {
			l.refuse(remark.UnsupportedType, e, "the conversion %s is not between numbers of one known size")
		}
		return l.value(e.Args[0])
	case from.Value != nil && (from.Type != types.Default(from.Type) || l.machineType(from.Type) == loop.Void):
		return l.constant(from.Value, machine) // an untyped constant, to a type parameter
	}
	v := l.convert(machine, l.scalar(e.Args[0]), e)
	if l.follows() && machine.IsFloat() && has(e.Args[0], l.function().mayBeProven) {
		l.suspected[v] |= asArgument
	}
	return scalar{v}
}

// convert returns x as a t. Even to its own type, that keeps a product from fusing.
func (l *lifter) convert(t loop.Type, x *loop.Value, at ast.Node) *loop.Value {
	if x.Type == t && t.IsFloat() && (l.survey.Config.Target.Fuses() || l.FP == option.Fast) {
		return l.at(at).Do(loop.Rounded, x)
	}
	return l.at(at).Convert(t, x)
}
