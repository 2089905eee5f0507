package rewrite

import (
	"fmt"
	"go/constant"
	"go/types"
	"strings"
)

// exactly returns an untyped constant expression with the value v, and the kind of the basic type t.
func exactly(v constant.Value, t *types.Basic) string {
	switch info := t.Info(); {
	case info&types.IsBoolean != 0 && constant.BoolVal(v):
		return "0 == 0"
	case info&types.IsBoolean != 0:
		return "0 != 0"
	case t.Kind() == types.UntypedRune:
		return `'\x00' + ` + constant.ToInt(v).ExactString()
	case info&types.IsInteger != 0:
		return constant.ToInt(v).ExactString()
	case info&types.IsFloat != 0:
		return exactFloat(v)
	case info&types.IsComplex != 0:
		v = constant.ToComplex(v)
		return fmt.Sprintf("%s + 1i*(%s)", exactFloat(constant.Real(v)), exactFloat(constant.Imag(v)))
	}
	return v.ExactString()
}

// exactFloat writes both parts of a fraction as floats, since an integer constant may have only 512 bits.
func exactFloat(v constant.Value) string {
	text := constant.ToFloat(v).ExactString()
	if strings.Contains(text, "0x") {
		return text
	}
	return strings.Replace(text, "/", ".0 / ", 1) + ".0"
}
