// Package unfused redefines a name that its fusions would need, so nothing in it is rewritten.
package unfused

type uint64 struct{}

//ninjago:fp fma
func Axpy(a, x, y float32) float32 { return a*x + y }
