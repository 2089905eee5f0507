package vet

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/semexp"
)

// checkShapes reports two operands of a call into the array library whose extents differ by a constant.
func (f *function) checkShapes(call *ast.CallExpr) []Finding {
	fn := f.callee(call, semexp.ArrayPath)
	if fn == nil {
		return nil
	}
	r, operands := f.region(call), f.conforming(call, fn)
	for i, x := range operands {
		for _, y := range operands[i+1:] {
			xs, ys := r.shape(x), r.shape(y)
			for axis := range min(len(xs), len(ys)) {
				excess, fixed := ys[axis].minus(xs[axis]).constant()
				if !fixed || excess == 0 {
					continue
				}
				comparison := fmt.Sprintf("%d longer", excess)
				if excess < 0 {
					comparison = fmt.Sprintf("%d shorter", -excess)
				}
				return []Finding{{At: f.Fset.Position(y.Pos()), Category: Shape, Message: fmt.Sprintf(
					"%s is %s than %s on axis %d, so %s panics: give them the same shape",
					f.file.Excerpt(y), comparison, f.file.Excerpt(x), axis, fn.Name())}}
			}
		}
	}
	return nil
}

// conforming returns the operands of a call that must have one shape.
// The library's signatures tell: they are those whose rank is the type parameter R.
func (f *function) conforming(call *ast.CallExpr, fn *types.Func) (operands []ast.Expr) {
	params := fn.Signature().Params()
	switch {
	case params.Len() != len(call.Args):
		return nil
	case fn.Name() == "Assign":
		return []ast.Expr{f.receiver(call), call.Args[0]}
	}
	for i, arg := range call.Args {
		if param, ok := rankArgument(params.At(i).Type()).(*types.TypeParam); ok && param.Obj().Name() == "R" {
			operands = append(operands, arg)
		}
	}
	return operands
}

// rankArgument returns R of an Expr[T, R] or an Array[T, R], or nil.
func rankArgument(t types.Type) types.Type {
	if named := arrayType(t); named != nil && named.TypeArgs().Len() == 2 {
		return types.Unalias(named.TypeArgs().At(1))
	}
	return nil
}

func arrayType(t types.Type) *types.Named {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == semexp.ArrayPath {
		return named
	}
	return nil
}

// rank returns that of an array or an expression, or 0 for any other type.
func rank(t types.Type) int {
	if extents := arrayOf(rankArgument(t)); extents != nil {
		return int(extents.Len())
	}
	if named := arrayType(t); named != nil {
		if digit, ok := strings.CutPrefix(named.Obj().Name(), "Array"); ok && len(digit) == 1 {
			return int(digit[0] - '0')
		}
	}
	return 0
}

// receiver returns the operand before the dot of a method call, or nil.
func (f *function) receiver(call *ast.CallExpr) ast.Expr {
	if method, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok && f.Info.Selections[method] != nil && f.Info.Selections[method].Kind() == types.MethodVal {
		return method.X
	}
	return nil
}

// axis returns the value of e, if that is a constant below rank.
func (r region) axis(e ast.Expr, rank int) (int, bool) {
	n, fixed := r.value(e).constant()
	return int(n), fixed && n >= 0 && n < int64(rank)
}

// shape returns an extent for each axis of an array or an expression.
func (r region) shape(e ast.Expr) []linear {
	shape := make([]linear, rank(r.Info.TypeOf(e)))
	if len(shape) == 0 {
		return nil
	}
	var known []linear
	if fn := r.callee(ast.Unparen(e), semexp.ArrayPath); fn != nil {
		known = r.result(ast.Unparen(e).(*ast.CallExpr), fn)
	} else {
		value, there := r.declaration(e)
		known = there.shape(value)
	}
	if len(known) == len(shape) {
		copy(shape, known)
	}
	for axis := range shape {
		shape[axis] = shape[axis].or(r.property(e, fmt.Sprint("axis ", axis)))
	}
	return shape
}

// result returns the shape of what a function of the library returns, as far as it is known.
func (r region) result(call *ast.CallExpr, fn *types.Func) (shape []linear) {
	args, name := call.Args, strings.TrimRight(fn.Name(), "01234567")
	if len(args) != fn.Signature().Params().Len() {
		return nil
	}
	if fn.Signature().Recv() != nil {
		return r.view(r.shape(r.receiver(call)), name, args)
	}
	for _, operand := range r.conforming(call, fn) {
		for axis, extent := range r.shape(operand) {
			if axis == len(shape) {
				shape = append(shape, nil)
			}
			shape[axis] = shape[axis].or(extent)
		}
	}
	switch {
	case name == "New":
		return r.extents(args)
	case name == "View", name == "Reshape":
		return r.extents(args[1:])
	case fn.Name() == "From1":
		return []linear{r.length(args[0])}
	case name == "Eval":
		return r.shape(args[0])
	case name == "Spread":
		if axis, ok := r.axis(args[1], len(shape)+1); ok {
			return slices.Insert(shape, axis, r.value(args[2]))
		}
	case strings.HasSuffix(name, "Along"):
		return r.without(shape, args[len(args)-1])
	case fn.Signature().Results().Len() == 1 && rankArgument(fn.Signature().Results().At(0).Type()) != nil:
		return shape // it works element by element
	}
	return nil
}

// view returns the shape of what a method makes of an array.
func (r region) view(shape []linear, method string, args []ast.Expr) []linear {
	switch {
	case len(shape) == 0:
	case method == "Clone":
		return shape
	case method == "Transpose":
		slices.Reverse(shape)
		return shape
	case method == "Row":
		return shape[1:]
	case method == "Col":
		return shape[:1]
	case method == "Fix":
		return r.without(shape, args[0])
	case method == "Section":
		for axis, e := range args {
			shape[axis] = r.span(e, shape[axis])
		}
		return shape
	case method == "Permute":
		permuted := make([]linear, len(shape))
		for i, e := range args {
			if axis, ok := r.axis(e, len(shape)); ok {
				permuted[i] = shape[axis]
			}
		}
		return permuted
	}
	return nil
}

// span returns the length of a Range on an axis with the given extent.
func (r region) span(e ast.Expr, extent linear) linear {
	call, _ := ast.Unparen(e).(*ast.CallExpr)
	switch fn := r.callee(ast.Unparen(e), semexp.ArrayPath); {
	case fn == nil:
		if value, there := r.declaration(e); value != nil {
			return there.span(value, extent)
		}
	case fn.Name() == "Whole":
		return extent
	case fn.Name() == "Span" && len(call.Args) == 2:
		return r.value(call.Args[1]).minus(r.value(call.Args[0]))
	}
	return nil
}

func (r region) extents(args []ast.Expr) (shape []linear) {
	for _, e := range args {
		shape = append(shape, r.value(e))
	}
	return shape
}

func (r region) without(shape []linear, e ast.Expr) []linear {
	if axis, ok := r.axis(e, len(shape)); ok {
		return slices.Delete(shape, axis, axis+1)
	}
	return nil
}
