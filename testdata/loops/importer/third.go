package importer

import "cases/library/numeric"

// Constants in these callees take the types that a third package's constraint allows.
func ThirdPackageConstraint(y []float64, z []uint8, x []float32) {
	for i, v := range x { // want vectorized
		y[i] = numeric.FromBool[float64](v > 0)
	}
	for i := range x { // want vectorized
		numeric.Vector[uint8](z).Mark(i)
	}
	for i := range x { // want vectorized
		x[i] = numeric.Half(x[i])
	}
}

func ThirdPackageConstraintOfCell(y []int32, last *uint8) {
	for i := range y { // want vectorized
		y[i]++
		numeric.Reset(last)
	}
}

func ThirdPackageConstraintInNest(rows [][]float32, n int) {
	for i := range rows { // want tiled
		numeric.Fill(rows[i], n)
	}
}

func ThirdPackageStruct(y, x []uint8) {
	for i := range y { // want vectorized
		y[i] = numeric.Spread(x[i], y[i])
	}
}

func ThirdPackageAliasByDot(y []int32) {
	for i := range y { // want vectorized
		y[i] = numeric.Low(y[i])
	}
}

func ThirdPackageExactConstant(y []float64) {
	for i := range y { // want vectorized
		y[i] = numeric.Residue(y[i])
	}
}

func ThirdPackageVariableAndFunction(y []float32, z []int32) {
	for i := range y { // want unchanged call
		y[i] = numeric.Scaled(y[i])
	}
	for i := range z { // want unchanged call
		z[i] = numeric.Twice(z[i])
	}
}

type doubler struct{}

func (doubler) Of(x int32) int32 { return 2*x + 1 }

// The body of Of is type-checked only where gc fuses.
func UncheckedCallee(y []int32) {
	for i := range y { // want unchanged call; v3: vectorized; arm64: vectorized
		y[i] = numeric.Apply(doubler{}, y[i])
	}
}
