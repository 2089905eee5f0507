package fortran

import "github.com/ninjago-dev/ninjago/runtime/array"

// Grid is a periodic field. Its first and last rows and columns repeat those of the other side.
type Grid = array.Array2[float64]

// State is the two velocities and the pressure, on a staggered grid.
type State struct{ U, V, P Grid }

// Ocean is the shallow-water equations in Sadourny's form, with leapfrog steps.
type Ocean struct {
	Dx, Dy, Dt float64
	// Alpha is the strength of the filter that makes Smooth of the three times.
	Alpha                 float64
	Old, Now, New, Smooth State
	// CU and CV are the mass fluxes, Z the potential vorticity and H the head.
	CU, CV, Z, H Grid
}

func wrap(grids ...Grid) {
	for _, a := range grids {
		m, n := a.Dim(0), a.Dim(1)
		a.Col(0).Assign(a.Col(n - 2))
		a.Col(n - 1).Assign(a.Col(1))
		a.Row(0).Assign(a.Row(m - 2))
		a.Row(m - 1).Assign(a.Row(1))
	}
}

// Step computes New and Smooth.
func (o *Ocean) Step() {
	u, v, p, cu, cv, z, h := o.Now.U, o.Now.V, o.Now.P, o.CU, o.CV, o.Z, o.H
	m, n := p.Dim(0), p.Dim(1)
	fx, fy := 4/o.Dx, 4/o.Dy
	for i := 1; i < m-1; i++ {
		for j := 1; j < n-1; j++ {
			cu.Set(i, j, 0.5*(p.At(i, j)+p.At(i, j-1))*u.At(i, j))
			cv.Set(i, j, 0.5*(p.At(i, j)+p.At(i-1, j))*v.At(i, j))
			z.Set(i, j, (fx*(v.At(i, j)-v.At(i, j-1))-fy*(u.At(i, j)-u.At(i-1, j)))/
				(p.At(i-1, j-1)+p.At(i-1, j)+p.At(i, j)+p.At(i, j-1)))
			h.Set(i, j, p.At(i, j)+0.25*(u.At(i, j+1)*u.At(i, j+1)+u.At(i, j)*u.At(i, j)+v.At(i+1, j)*v.At(i+1, j)+v.At(i, j)*v.At(i, j)))
		}
	}
	wrap(cu, cv, z, h)

	old, next := o.Old, o.New
	t8, tx, ty := o.Dt/8, o.Dt/o.Dx, o.Dt/o.Dy
	for i := 1; i < m-1; i++ {
		for j := 1; j < n-1; j++ {
			next.U.Set(i, j, old.U.At(i, j)+t8*(z.At(i+1, j)+z.At(i, j))*(cv.At(i+1, j)+cv.At(i+1, j-1)+cv.At(i, j-1)+cv.At(i, j))-tx*(h.At(i, j)-h.At(i, j-1)))
			next.V.Set(i, j, old.V.At(i, j)-t8*(z.At(i, j+1)+z.At(i, j))*(cu.At(i, j+1)+cu.At(i, j)+cu.At(i-1, j)+cu.At(i-1, j+1))-ty*(h.At(i, j)-h.At(i-1, j)))
			next.P.Set(i, j, old.P.At(i, j)-tx*(cu.At(i, j+1)-cu.At(i, j))-ty*(cv.At(i+1, j)-cv.At(i, j)))
		}
	}
	wrap(next.U, next.V, next.P)

	filter(o.Smooth.U, old.U, u, next.U, o.Alpha)
	filter(o.Smooth.V, old.V, v, next.V, o.Alpha)
	filter(o.Smooth.P, old.P, p, next.P, o.Alpha)
}

func filter(smooth, old, now, next Grid, alpha float64) {
	for i := range smooth.Dim(0) {
		for j := range smooth.Dim(1) {
			smooth.Set(i, j, now.At(i, j)+alpha*(next.At(i, j)-2*now.At(i, j)+old.At(i, j)))
		}
	}
}

// StepWhole is Step with whole-array expressions.
func (o *Ocean) StepWhole() {
	u, v, p, cu, cv, z, h := o.Now.U, o.Now.V, o.Now.P, o.CU, o.CV, o.Z, o.H
	m, n := p.Dim(0), p.Dim(1)
	at := func(a Grid, di, dj int) Grid { return a.Section(array.Span(1+di, m-1+di), array.Span(1+dj, n-1+dj)) }
	u0, v0, p0 := at(u, 0, 0), at(v, 0, 0), at(p, 0, 0)
	flux := func(p, q, speed float64) float64 { return 0.5 * (p + q) * speed }
	at(cu, 0, 0).Assign(array.Map3(p0, at(p, 0, -1), u0, flux))
	at(cv, 0, 0).Assign(array.Map3(p0, at(p, -1, 0), v0, flux))
	fx, fy := array.Scalar(p0, 4/o.Dx), array.Scalar(p0, 4/o.Dy)
	curl := array.Sub(array.Mul(fx, array.Sub(v0, at(v, 0, -1))), array.Mul(fy, array.Sub(u0, at(u, -1, 0))))
	at(z, 0, 0).Assign(array.Div(curl, array.Add(array.Add(array.Add(at(p, -1, -1), at(p, -1, 0)), p0), at(p, 0, -1))))
	energy := array.Map4(at(u, 0, 1), u0, at(v, 1, 0), v0, func(a, b, c, d float64) float64 { return 0.25 * (a*a + b*b + c*c + d*d) })
	at(h, 0, 0).Assign(array.Add(p0, energy))
	wrap(cu, cv, z, h)

	old, next := o.Old, o.New
	cu0, cv0, z0, h0 := at(cu, 0, 0), at(cv, 0, 0), at(z, 0, 0), at(h, 0, 0)
	t8, tx, ty := array.Scalar(p0, o.Dt/8), array.Scalar(p0, o.Dt/o.Dx), array.Scalar(p0, o.Dt/o.Dy)
	turnU := array.Mul(array.Mul(t8, array.Add(at(z, 1, 0), z0)), array.Add(array.Add(array.Add(at(cv, 1, 0), at(cv, 1, -1)), at(cv, 0, -1)), cv0))
	turnV := array.Mul(array.Mul(t8, array.Add(at(z, 0, 1), z0)), array.Add(array.Add(array.Add(at(cu, 0, 1), cu0), at(cu, -1, 0)), at(cu, -1, 1)))
	at(next.U, 0, 0).Assign(array.Sub(array.Add(at(old.U, 0, 0), turnU), array.Mul(tx, array.Sub(h0, at(h, 0, -1)))))
	at(next.V, 0, 0).Assign(array.Sub(array.Sub(at(old.V, 0, 0), turnV), array.Mul(ty, array.Sub(h0, at(h, -1, 0)))))
	at(next.P, 0, 0).Assign(array.Sub(array.Sub(at(old.P, 0, 0), array.Mul(tx, array.Sub(at(cu, 0, 1), cu0))), array.Mul(ty, array.Sub(at(cv, 1, 0), cv0))))
	wrap(next.U, next.V, next.P)

	filterWhole(o.Smooth.U, old.U, u, next.U, o.Alpha)
	filterWhole(o.Smooth.V, old.V, v, next.V, o.Alpha)
	filterWhole(o.Smooth.P, old.P, p, next.P, o.Alpha)
}

func filterWhole(smooth, old, now, next Grid, alpha float64) {
	smooth.Assign(array.Map3(old, now, next, func(old, now, next float64) float64 { return now + alpha*(next-2*now+old) }))
}
