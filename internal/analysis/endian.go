package analysis

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// unalignedTargets are little-endian, and load a word from any address.
var unalignedTargets = []string{"amd64", "arm64", "386"}

var wordTypes = map[string]types.BasicKind{"16": types.Uint16, "32": types.Uint32, "64": types.Uint64}

// byteOrderCall evaluates a method of a byte order of encoding/binary as one access, or returns nil.
func (l *lifter) byteOrderCall(e *ast.CallExpr, callee types.Object) datum {
	order := l.byteOrder(e, callee)
	if order == "" {
		return nil
	}
	verb, bits, _ := strings.Cut(callee.Name(), "Uint")
	kind, known := wordTypes[bits]
	if !known || len(e.Args) != callee.Type().(*types.Signature).Params().Len() {
		return nil
	}
	word := types.Typ[kind]
	size := l.sizeOf(word, e)
	ordered := func(x *loop.Value) datum {
		if order == "bigEndian" {
			x = l.at(e).Do(loop.ReverseBytes, x)
		}
		return scalar{x}
	}
	if verb == "" {
		return ordered(l.asScalar(l.load(l.prefix(e.Args[0], size, e), word, e), e))
	}
	if l.alone != e || verb == "Append" && !l.hasRoom(e.Args[0]) {
		l.refuse(remark.Call, e.Fun, "the loop calls %s")
	}
	v, element := l.elements(l.locate(e.Args[0]), e.Args[0])
	d := ordered(l.scalar(e.Args[1]))
	if verb == "Put" {
		l.store(l.startOf(v, size, e), word, d, e)
		return record{}
	}
	end, v := l.extend(v, size, element, e)
	l.store(end, word, d, e)
	return v
}

// byteOrder returns the name of the type of the variable that a method of encoding/binary is called on, or "".
func (l *lifter) byteOrder(e *ast.CallExpr, callee types.Object) string {
	method, isSelector := ast.Unparen(e.Fun).(*ast.SelectorExpr)
	if callee == nil || callee.Pkg() == nil || callee.Pkg().Path() != "encoding/binary" || !isSelector ||
		l.info.Selections[method] == nil || !slices.Contains(unalignedTargets, l.survey.Config.Target.GOARCH) {
		return ""
	}
	qualified, _ := method.X.(*ast.SelectorExpr)
	if _, isName := method.X.(*ast.Ident); !isName && (qualified == nil || l.info.Selections[qualified] != nil) {
		return "" // the operand could panic
	}
	named, ok := types.Unalias(l.typeOf(method.X)).(*types.Named)
	if !ok || named.Obj().Pkg() != callee.Pkg() || types.IsInterface(named) {
		return ""
	}
	return named.Obj().Name()
}
