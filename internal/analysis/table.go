package analysis

import (
	"go/ast"
	"go/types"
	"strconv"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// maxTable is the length of the longest constant string that is written out again as an argument.
const maxTable = 4096

// table returns the bytes of a constant string, or nil. Tiles and specializations have no such input.
func (l *lifter) table(s text) datum {
	if len(s) == 0 || len(s) > maxTable || l.Nest != nil || l.compiler != nil || l.outer != nil {
		return nil
	}
	data := l.tableInput(Input{Path: strconv.QuoteToASCII(string(s)), Type: types.Typ[types.String], Part: StringData})
	length := l.b.Int64(int64(len(s)))
	return view{place{base: data, offset: l.b.Int64(0), private: true}, length, length}
}

// tableInput returns the input whose path is a string literal. It has no variable.
func (l *lifter) tableInput(in Input) *loop.Value {
	for v, known := range l.Inputs {
		if known.variable == nil && known.Path == in.Path {
			return v
		}
	}
	data := l.b.Input(loop.Pointer, "table")
	l.Inputs[data] = in
	return data
}

// bytesOf returns s if e is []byte(s) for a string s, and otherwise e. A range over either has the same elements.
func (l *lifter) bytesOf(e ast.Expr) ast.Expr {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	if ok && l.info.Types[call.Fun].IsType() && types.Identical(l.info.TypeOf(e), types.NewSlice(types.Typ[types.Byte])) && isString(l.info.TypeOf(call.Args[0])) {
		return call.Args[0]
	}
	return e
}
