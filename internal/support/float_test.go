package support

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func exactFMA32(x, y, z float32) float32 {
	// Zeros, infinities and NaNs need no rounding.
	if f := math.FMA(float64(x), float64(y), float64(z)); f == 0 || math.IsNaN(f) || math.IsInf(f, 0) {
		return float32(f)
	}
	exact := new(big.Rat).SetFloat64(float64(x) * float64(y))
	f, _ := exact.Add(exact, new(big.Rat).SetFloat64(float64(z))).Float32()
	return f
}

func checkFMA32(t *rapid.T, x, y, z float32) {
	got, want := FMA32(x, y, z, OddSum), exactFMA32(x, y, z)
	if Bits32(got) != math.Float32bits(want) && (!math.IsNaN(float64(got)) || !math.IsNaN(float64(want))) {
		t.Fatalf("%x*%x + %x is %x, not %x", x, y, z, want, got)
	}
}

func TestFMA32(t *testing.T) {
	special := []float32{0, float32(math.Copysign(0, -1)), 1, -1, math.MaxFloat32, math.SmallestNonzeroFloat32, float32(math.Inf(-1)), float32(math.NaN())}
	floats := rapid.OneOf(rapid.Float32(), rapid.Map(rapid.Uint32(), math.Float32frombits), rapid.SampledFrom(special))
	check(t, func(t *rapid.T) { checkFMA32(t, floats.Draw(t, "x"), floats.Draw(t, "y"), floats.Draw(t, "z")) })
}

// Random operands almost never round twice, so these products are built to be just off half a unit of z.
func TestFMA32NearTies(t *testing.T) {
	check(t, func(t *rapid.T) {
		const digits, maxExponent = 23, 254
		exponent := rapid.Uint32Range(0, maxExponent).Draw(t, "exponent") // 0 for subnormal numbers
		z := math.Float32frombits(exponent<<digits | rapid.SampledFrom([]uint32{0, 1, 2, 3, 1<<digits - 1}).Draw(t, "fraction"))
		half, e := int(max(exponent, 1))-127-digits-1, float64(rapid.IntRange(0, 40).Draw(t, "e"))/(1<<digits)
		sign := rapid.SampledFrom([]float64{1, -1})
		x, y := math.Ldexp(1+e, half/2)*sign.Draw(t, "product"), math.Ldexp(1-e, half-half/2)
		checkFMA32(t, float32(x), float32(y), z*float32(sign.Draw(t, "sign")))
	})
}
