package analysis

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// Interface values, function values and objects that the lifted code itself makes are known in full.
// They never reach the IR: a call through one is expanded like any other.

type (
	// boxed is an interface value that is not nil.
	boxed struct {
		typ   types.Type
		value datum
	}
	// closure is a function value: a body or else a formula, and what is bound to it.
	closure struct {
		*callee
		formula  semexp.Formula
		typeArgs map[*types.TypeParam]types.Type
		// parent has the variables around a function literal, unless those are the loop's own.
		parent   *frame
		receiver datum
	}
	// null is nil. In an interface, a nil pointer is not.
	null struct{ isInterface bool }
	// text is a constant string.
	text string
)

func (*boxed) isDatum()   {}
func (*closure) isDatum() {}
func (null) isDatum()     {}
func (text) isDatum()     {}

func isInterface(t types.Type) bool {
	_, ok := source.Core(t).(*types.Interface)
	return ok
}

func isTypeParam(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.TypeParam)
	return ok
}

// asType returns d as a variable of type t holds it. What has not been boxed for an interface is lost.
func asType(d datum, t types.Type) datum {
	_, isBoxed := d.(*boxed)
	switch n, isNull := d.(null); {
	case isInterface(t) && !isBoxed && !n.isInterface:
		return opaque{}
	case isNull:
		return null{isInterface(t)}
	}
	return d
}

// box converts d, which is the value of e, to type t if that is an interface.
func (l *lifter) box(d datum, e ast.Expr, t types.Type) datum {
	if !isInterface(t) || l.info.Types[e].IsNil() {
		return d
	}
	from := l.typeOf(e)
	if isInterface(from) || isTypeParam(from) {
		return asType(d, t)
	}
	l.builds = true
	return &boxed{types.Default(from), d}
}

// boxAt is box for one of the values of a list. The results of a call stay as they are.
func (l *lifter) boxAt(values []datum, list []ast.Expr, i int, t types.Type) datum {
	if len(list) != len(values) {
		return values[i]
	}
	return l.box(values[i], list[i], t)
}

// allocate returns a pointer to a new object.
func (l *lifter) allocate(d datum, t types.Type, at ast.Node) datum {
	v := l.newVariable(at.Pos(), l.file.Excerpt(at), t)
	l.values[slot{variable: v}], l.builds = asType(d, t), true
	return l.address(location{typ: t, variable: v}, at)
}

// functionValue evaluates a function literal, the name of a function, or a method value. For any other e it returns nil.
func (l *lifter) functionValue(e ast.Expr) datum {
	var c *closure
	if literal, ok := e.(*ast.FuncLit); ok {
		c = l.literalClosure(literal, l.activation())
	} else if _, ok := typeutil.Callee(l.info, &ast.CallExpr{Fun: e}).(*types.Func); ok {
		c = l.callable(e)
	} else {
		return nil
	}
	if c == nil {
		l.refuse(remark.Expression, e, "%s is a function value that is not expanded")
	}
	l.builds = true
	return c
}

// literalClosure returns the value of a function literal that stands in parent, or nil if it is not small.
func (l *lifter) literalClosure(literal *ast.FuncLit, parent *frame) *closure {
	home, file := l.survey, l.File
	c := &closure{parent: parent}
	if parent != nil {
		home, file, c.typeArgs = parent.survey, parent.file, parent.typeArgs
	}
	signature, ok := home.Package.Info.TypeOf(literal).(*types.Signature)
	if !ok || !isSmall(literal.Body) {
		return nil
	}
	l.shares = true
	c.callee = &callee{home, file, literal, literal.Body, signature, nil}
	return c
}

// callable evaluates the function in a call. It returns nil if that is not known, or not small.
func (l *lifter) callable(fun ast.Expr) *closure {
	if literal, ok := ast.Unparen(fun).(*ast.FuncLit); ok {
		return l.literalClosure(literal, l.activation())
	}
	call := &ast.CallExpr{Fun: fun}
	switch object := typeutil.Callee(l.info, call).(type) {
	case *types.Builtin:
		return nil
	case *types.Func:
		var c *closure
		if object.Signature().Recv() != nil {
			c = l.method(uninstantiated(fun), object)
		} else if formula := semexp.FormulaOf(object, l.survey.Config.Target); formula != nil && !l.survey.insideMath() {
			l.fusesExactly = l.fusesExactly || object.Name() == "FMA"
			return &closure{formula: formula}
		} else {
			c = l.declared(object)
		}
		if instance, ok := l.info.Instances[calledName(call)]; ok && c != nil {
			c.bind(c.signature.TypeParams(), instance.TypeArgs, l.substitute)
		}
		return c
	case *types.Var:
		use := l.outermost().Func.usage()
		if literal := use.literals[object]; literal != nil && !use.assigned[object] && !use.addressed[object] && l.local(object) == object {
			return l.literalClosure(literal, l.outermost().base)
		}
	}
	c, _ := l.value(fun).(*closure)
	l.dispatched(c != nil, fun)
	return c
}

// dispatched counts a call whose callee depends on a value.
func (l *lifter) dispatched(known bool, fun ast.Expr) {
	if l.dispatches++; !known && l.compiler != nil {
		l.refuse(remark.Unresolved, fun, "what %s calls is not known where the tree is built")
	}
}

// declared returns a small function or method, from any package whose source is at hand.
func (l *lifter) declared(fn *types.Func) *closure {
	c := l.home().declaration(fn)
	if c == nil {
		c = l.survey.declaration(fn)
	}
	if c == nil {
		return nil
	}
	return &closure{callee: c, typeArgs: map[*types.TypeParam]types.Type{}}
}

func (c *closure) bind(params *types.TypeParamList, args *types.TypeList, substitute func(types.Type) types.Type) {
	for i := range min(params.Len(), args.Len()) {
		c.typeArgs[params.At(i)] = substitute(args.At(i))
	}
}

func isAbstract(method *types.Func) bool { return types.IsInterface(method.Signature().Recv().Type()) }

// method evaluates the receiver of a method, and binds the type parameters that come with it.
func (l *lifter) method(fun ast.Expr, fn *types.Func) *closure {
	selector, _ := ast.Unparen(fun).(*ast.SelectorExpr)
	sel := l.info.Selections[selector]
	if sel == nil || sel.Kind() != types.MethodVal || !isAbstract(fn) && l.declared(fn) == nil {
		return nil
	}
	loc := l.embedded(l.locate(selector.X), sel.Index()[:len(sel.Index())-1], selector)
	for isAbstract(fn) { // again, if the dynamic type embeds an interface
		l.countCall(fun)
		if loc, fn = l.implementation(loc, fn, selector); fn == nil {
			return nil
		}
	}
	c := l.declared(fn)
	if c == nil {
		return nil
	}
	if named := receiverType(loc.typ); named != nil {
		c.bind(c.signature.RecvTypeParams(), named.TypeArgs(), func(t types.Type) types.Type { return t })
	}
	switch wants, has := isPointer(c.signature.Recv().Type()), isPointer(loc.typ); {
	case wants && !has:
		c.receiver = l.address(loc, selector.X)
	case has && !wants:
		c.receiver = l.read(l.dereference(loc, selector), selector.X)
	default:
		c.receiver = l.read(loc, selector.X)
	}
	return c
}

// implementation returns the method that a value has for an abstract one, if that is known, and its receiver.
func (l *lifter) implementation(loc location, abstract *types.Func, at *ast.SelectorExpr) (location, *types.Func) {
	if isInterface(loc.typ) {
		if b, ok := l.read(loc, at.X).(*boxed); ok {
			loc = location{typ: b.typ, temporary: b.value}
		}
	}
	known := !types.IsInterface(loc.typ)
	l.dispatched(known, at)
	object, path, _ := types.LookupFieldOrMethod(loc.typ, false, abstract.Pkg(), abstract.Name())
	fn, ok := object.(*types.Func)
	if !known || !ok {
		return loc, nil
	}
	return l.embedded(loc, path[:len(path)-1], at), fn
}
