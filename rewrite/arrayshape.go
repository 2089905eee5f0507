package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/arrayexpr"
)

// shapes writes the tests of an expression's shapes. name spells an operand.
type shapes struct {
	qualifier
	helpers
	name func(*arrayexpr.Operand) string
}

func (s shapes) extents(n *arrayexpr.Node) (list []string) {
	switch n.Op {
	case "":
		for axis := range n.Rank {
			list = append(list, fmt.Sprintf("%s.Dim(%d)", s.name(n.Operands[0]), axis))
		}
		return list
	case "Spread":
		return slices.Insert(s.extents(n.Args[0]), n.Axis, s.name(n.Operands[1]))
	}
	return s.extents(n.Args[0])
}

// tests returns conditions under which the library accepts all the shapes in an expression.
func (s shapes) tests(top *arrayexpr.Node) (list []string) {
	add := func(test string) {
		if !slices.Contains(list, test) {
			list = append(list, test)
		}
	}
	for n := range top.All() {
		extents := s.extents(n)
		if n.Op == "Spread" || n.Kind() == arrayexpr.Creates {
			add(fmt.Sprintf("%s[%s](%s)", s.use("Modest"), s.spell(n.Element), strings.Join(extents, ", ")))
		}
		for _, arg := range n.Args[min(len(n.Args), 1):] {
			for axis, extent := range s.extents(arg) {
				if extent != extents[axis] {
					add(extents[axis] + " == " + extent)
				}
			}
		}
	}
	return list
}
