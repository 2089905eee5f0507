package fortran

import "github.com/ninjago-dev/ninjago/runtime/array"

// Field is a complex potential on the cross-section of a shielded line.
type Field = array.Array2[array.Complex]

// Strip is a conductor inside the shield, which holds a part of one row at its voltage.
type Strip struct {
	Row, From, To int
	Voltage       array.Complex
}

// Relax does one Jacobi sweep inside the shield, and returns the largest squared change at a point.
func (s *Strip) Relax(to, from Field) (change float64) {
	m, n := to.Dim(0), to.Dim(1)
	for i := 1; i < m-1; i++ {
		for j := 1; j < n-1; j++ {
			to.Set(i, j, from.At(i-1, j).Plus(from.At(i+1, j)).Plus(from.At(i, j-1)).Plus(from.At(i, j+1)).Times(0.25))
		}
	}
	for j := s.From; j < s.To; j++ {
		to.Set(s.Row, j, s.Voltage)
	}
	for i := 1; i < m-1; i++ {
		for j := 1; j < n-1; j++ {
			d := to.At(i, j).Minus(from.At(i, j))
			change = max(change, d.Real()*d.Real()+d.Imag()*d.Imag())
		}
	}
	return change
}

// RelaxWhole is Relax with whole-array expressions.
func (s *Strip) RelaxWhole(to, from Field) float64 {
	m, n := to.Dim(0), to.Dim(1)
	inner := func(a Field, di, dj int) Field { return a.Section(array.Span(1+di, m-1+di), array.Span(1+dj, n-1+dj)) }
	sum := array.Add(array.Add(array.Add(inner(from, -1, 0), inner(from, 1, 0)), inner(from, 0, -1)), inner(from, 0, 1))
	inner(to, 0, 0).Assign(array.Mul(sum, array.Scalar(sum, 0.25)))
	to.Row(s.Row).Section(array.Span(s.From, s.To)).Fill(s.Voltage)
	return array.Max(array.Map(array.Sub(inner(to, 0, 0), inner(from, 0, 0)), func(d array.Complex) float64 {
		return d.Real()*d.Real() + d.Imag()*d.Imag()
	}))
}
