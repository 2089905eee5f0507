package loopgen

import (
	"fmt"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// Shapes with records of bytes and halfwords: pixels, stereo samples and small structs, and with tables.

// fields returns those of the present iteration's record in a new or a known slice.
func (g *generator) fields(t number) (fields []variable) {
	i, size := g.innermost().asInt(), oneOf(g, 1, 2, 3, 3, 4, 4, 4, 6, 8)
	if g.oneIn(5) {
		var members []string
		for m := range oneOf(g, 2, 3, 4) {
			fields = append(fields, variable{fmt.Sprint("f", m), oneOf(g, t, oneOf(g, sampleTypes...), oneOf(g, float32Type, intType, byteType))})
			members = append(members, fmt.Sprint(fields[m].text, " ", fields[m].typ))
		}
		a := g.param("a", "[]struct{"+strings.Join(members, "; ")+"}", harness.Data)
		for m := range fields {
			fields[m].text = fmt.Sprintf("%s[%s].%s", a, i, fields[m].text)
		}
		return fields
	}
	a := g.array(t, oneOf(g, harness.Long, harness.Long, harness.Long, harness.Data), true)
	start := oneOf(g, "", "", "", "", "+1", fmt.Sprint("+", size), "+"+g.offset(intType))
	if g.oneIn(6) {
		i = fmt.Sprintf("(%s-1-%s)", g.extent(), i)
	}
	step := fmt.Sprint(size)
	if g.oneIn(8) {
		step += "*" + g.stride(intType)
	}
	for m := range size {
		fields = append(fields, variable{g.at(a, fmt.Sprintf("%s*%s+%d%s", step, i, m, start)), t})
	}
	return fields
}

// pixelNest returns a loop that reads some fields of records and writes some, perhaps in branches.
func (g *generator) pixelNest() string {
	g.Depth = oneOf(g, 1, 1, 1, 1, 1, 2)
	return g.plainNest(func() string {
		m, t := &mixer{generator: g, wide: oneOf(g, wideTypes...)}, oneOf(g, sampleTypes[:7]...)
		var from []variable
		for range oneOf(g, 1, 1, 2) {
			from = g.fields(t)
			for range 1 + g.IntN(3) {
				field := oneOf(g, from...)
				if g.oneIn(2) {
					field.text = m.name(field.text)
				}
				m.sources = append(m.sources, field)
			}
		}
		to := from
		if !g.oneIn(3) {
			to = g.fields(oneOf(g, t, t, byteType))
		}
		if g.oneIn(3) {
			m.lines = append(m.lines, "if "+m.test()+" {")
			m.storeFields(to)
			m.lines = append(m.lines, "} else {")
			if !g.oneIn(3) {
				m.storeFields(to)
			}
			m.lines = append(m.lines, "}")
		} else {
			m.storeFields(to)
		}
		return strings.Join(m.lines, "\n")
	})
}

func (m *mixer) storeFields(to []variable) {
	order := m.Perm(len(to))
	for _, i := range order[:oneOf(m.generator, len(to), len(to), 1+m.IntN(len(to)))] {
		switch field, source := to[i], oneOf(m.generator, m.sources...); m.IntN(6) {
		case 0, 1:
			m.lines = append(m.lines, field.text+" = "+field.typ.from(source.typ, source.text))
		case 2:
			m.lines = append(m.lines, field.text+" = "+oneOf(m.generator, m.constant(field.typ), m.scalar(field.typ)))
		default:
			m.result(field.text, field.typ)
		}
	}
}

// lookUp returns an entry of a table, which may be a slice that is too short.
func (m *mixer) lookUp(x string) string {
	t, length := oneOf(m.generator, byteType, byteType, byteType, integerTypes[0], integerTypes[2]), oneOf(m.generator, 256, 256, 256, 128, 64, 32, 16)
	table := m.param("a", oneOf(m.generator, fmt.Sprintf("*[%d]%v", length, t), "[]"+t.name), harness.Data)
	return m.wide.from(t, fmt.Sprintf("%s[uint8(%s)&%d]", table, x, length-1))
}
