package analysis

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/semexp"
)

// bitOperation evaluates a call of math/bits. Scalar code makes the same call, so the package must be at hand.
func (l *lifter) bitOperation(op loop.Op, args []*loop.Value, e *ast.CallExpr) datum {
	if !slices.ContainsFunc(l.survey.Package.Types.Imports(), func(p *types.Package) bool { return p.Path() == semexp.BitsPath }) {
		l.refuse(remark.Call, e.Fun, "%s needs an import of math/bits in the loop's own package")
	}
	return scalar{semexp.Bits(l.at(e), op, l.machineType(l.typeOf(e)), args)}
}
