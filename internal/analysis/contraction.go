package analysis

import (
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// checkContraction refuses a loop in which gc might fuse a product into a sum differently
// from the safe region. It is for targets where gc fuses by rules that the lifter does not follow.
//
// gc fuses through variables, forwarded stores and inlined calls. On amd64 it does so only
// if it has not first folded a load into either operation, which no rule about the source
// predicts, and a later release may do anything on arm64. Elsewhere it always fuses a product that
// is written as an operand of the sum, and will do the same in the scalar safe region, as there are no kernels.
func (l *lifter) checkContraction() {
	live, arch := l.IR.Live(nil), l.survey.Config.Target.GOARCH
	products, storesProduct := loop.Set{}, false
	hasStore := slices.ContainsFunc(l.IR.Body, func(v *loop.Value) bool { return v.Op == loop.Store })
	for _, v := range l.IR.Inputs {
		products[v] = v.Type.IsFloat() && l.mayHoldProduct(v)
	}
	for _, v := range live.Of(slices.Concat(l.IR.Setup, l.IR.Body)) {
		count := 0
		for _, arg := range v.Args {
			if products[arg] {
				count++
			}
		}
		switch v.Op {
		case loop.Mul, loop.Div: // gc multiplies by the reciprocal of a power of two
			products[v] = v.Type.IsFloat() && (v.Op == loop.Mul || !v.Args[1].Varies)
		case loop.Neg, loop.Select, loop.Convert, loop.Phi, loop.Result:
			products[v] = v.Type.IsFloat() && count > 0
		case loop.Store:
			storesProduct = storesProduct || count > 0
		case loop.Load:
			products[v] = v.Type.IsFloat() && (storesProduct || !v.Varies && !hasStore)
		case loop.Add, loop.Sub:
			certain := count == 1 && l.directProducts[v] && arch != "amd64" && arch != "arm64" &&
				slices.ContainsFunc(v.Args, func(arg *loop.Value) bool { return arg.Op == loop.Mul && arg.Varies })
			if count > 0 && !certain && (l.FP != option.Fast || l.ordered[v]) {
				refuseSum(v)
			}
		}
	}
}

// mayHoldProduct reports whether gc could see an input to be the result of a multiplication.
func (l *lifter) mayHoldProduct(input *loop.Value) bool {
	for s, d := range l.initial {
		if value, ok := d.(scalar); ok && value.Value == input && l.outer == nil {
			use := l.Func.usage()
			return s.variable.Kind() != types.ParamVar || use.assigned[s.variable] || use.inlining.Likely() || use.hasLiterals
		}
	}
	return true
}

func refuseSum(v *loop.Value) {
	remark.Throw(remark.Contraction, v.Pos,
		"on this target gc may or may not fuse a product into %s: choose a floating-point mode, or convert the product", v.Text)
}
