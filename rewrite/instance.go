package rewrite

import (
	"fmt"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/internal/support"
)

// isInstance returns the tests, each followed by &&, that the type arguments are those of the loop's instance.
// gc compiles a generic function once for each underlying type, and so decides them at compile time.
func (s *site) isInstance() (tests string) {
	for _, b := range s.Instance {
		kind := s.writer.survey.Package.Sizes.Sizeof(b.Type)
		switch info := b.Type.Info(); {
		case info&types.IsFloat != 0:
			kind += support.FloatKind
		case info&types.IsUnsigned != 0:
			kind += support.UnsignedKind
		case info&types.IsComplex != 0:
			kind += support.ComplexKind
		}
		helper := "Kind"
		if source.MayBeString(b.Param) {
			helper = "OrderedKind"
		}
		tests += fmt.Sprintf("%s[%s]() == %d && ", s.use(helper), s.spell(b.Param), kind)
	}
	return tests
}

// convert is that of the scope, also for a type parameter that may be complex or a string. The other type is then its instance.
func (s *site) convert(to, from types.Type, expression string) string {
	mixed := func(t types.Type) bool { return isComplexParameter(t) || source.MayBeString(t) }
	if mixed(to) || mixed(from) {
		return fmt.Sprintf("%s[%s](%s)", s.use("As"), s.spell(to), expression)
	}
	return s.scope.convert(to, from, expression)
}

// complexPart applies real or imag, which take no value of a type parameter.
func (s *site) complexPart(builtin string, part loop.Type, of types.Type, expression string) string {
	if isComplexParameter(of) {
		expression = s.convert(complexOf(part), of, expression)
	}
	return s.builtin(builtin) + "(" + expression + ")"
}

func isComplexParameter(t types.Type) bool {
	_, isParameter := types.Unalias(t).(*types.TypeParam)
	return isParameter && source.MayBeComplex(t)
}

func complexOf(part loop.Type) types.Type {
	if part == loop.Float32 {
		return types.Typ[types.Complex64]
	}
	return types.Typ[types.Complex128]
}
