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
	return view{place{base: data, offset: l.b.Int64(0), private: true, resident: true}, length, length}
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
// The conversion is dropped from the text, so it must be spelled that way: an alias might be the one use of an import.
func (l *lifter) bytesOf(e ast.Expr) ast.Expr {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	if !ok {
		return e
	}
	slice, ok := ast.Unparen(call.Fun).(*ast.ArrayType)
	if !ok || !types.Identical(l.info.TypeOf(slice), types.NewSlice(types.Typ[types.Byte])) || !isString(l.info.TypeOf(call.Args[0])) {
		return e
	}
	if name, ok := slice.Elt.(*ast.Ident); !ok || l.info.Uses[name].Pkg() != nil {
		return e
	}
	return call.Args[0]
}
