package loops

// On arm64 a sum fuses if gc sees a product, and it sees further than the source suggests, or less far.

func yieldProduct(a, b float64) func(func(float64) bool) {
	return func(yield func(float64) bool) { yield(a * b) }
}

//go:noinline
func SightOfAYieldedProduct(y []float64, a, b float64) {
	for v := range yieldProduct(a, b) { // want unchanged outer-loop
		for i := range y { // want vectorized; arm64: unchanged fp-contraction
			y[i] += v
		}
	}
}

//go:noinline
func yieldOutOfSight(yield func() bool) { yield() }

//go:noinline
func SightEndsAtTheBodyOfAnIterator(y []float64, a, b float64) {
	p := a * b
	for range yieldOutOfSight { // want unchanged outer-loop
		for i := range y { // want vectorized; arm64: unchanged fp-contraction
			y[i] += p
		}
	}
}

//go:noinline
func SightThroughATypeSwitch(y []float64, a, b float64) {
	switch v := any(a * b).(type) {
	case float64:
		for i := range y { // want vectorized; arm64: unchanged fp-contraction
			y[i] += v
		}
	}
}

// The loop stores nothing, so gc forwards the product across it.
//
//go:noinline
func SightAcrossALoop(y []float64, x []uint32, a, b, c float64) (sum uint32, last float64) {
	y[0] = a * b
	for _, v := range x { // want vectorized; arm64: unchanged fp-contraction
		sum += v
	}
	return sum, y[0] + c
}

func sumOutOfSight(x []uint32) (sum uint32) {
	for _, v := range x { // want vectorized; arm64: unchanged fp-contraction
		sum += v
	}
	return sum
}

//go:noinline
func SightAcrossACall(y []float64, x []uint32, a, b, c float64) (uint32, float64) {
	y[0] = a * b
	sum := sumOutOfSight(x)
	return sum, y[0] + c
}

func leaveProduct(y, x []float64, to *[3]float64) {
	for i := range y { // want vectorized; arm64: unchanged fp-contraction
		y[i] = x[i] + y[i] - x[i]/y[i] + x[i] + y[i] + x[i] + y[i] + x[i]
	}
	to[0] = to[1] * to[2]
}

//go:noinline
func SightOutOfACallee(y, x []float64, a, b, c float64) float64 {
	numbers := [3]float64{0, a, b}
	leaveProduct(y, x, &numbers)
	return numbers[0] + c
}

// gc puts 3 for the length, and folds the product.
//
//go:noinline
func SightOfAProvenLength(y []float64) {
	if y = y[:min(len(y), 3)]; len(y) == 3 {
		for i := range y { // want vectorized; arm64: unchanged fp-contraction
			y[i] += float64(len(y)) * 0.1
		}
	}
}

//go:noinline
func SightOfOneProductOnBothSides(y, x []float64, a float64) {
	for i := range y { // want vectorized; arm64: unchanged fp-contraction
		v := x[i]
		p := v * a
		if v > 0 {
			p = a * v
		}
		y[i] += p
	}
}

//go:noinline
func SightOfTwoProducts(y, x []float64, a, b float64) {
	for i := range y { // want vectorized; arm64: vectorized
		v := x[i]
		p := v * a
		if v > 0 {
			p = b * v
		}
		y[i] += p
	}
}

// gc heeds a directive across a blank line.
//
//go:noinline

func productOutOfSight(a, b float64) float64 { return a * b }

//go:noinline
func SightEndsAtADetachedDirective(y, x []float64, a float64) {
	for i := range y { // want vectorized; arm64: unchanged fp-contraction
		y[i] += productOutOfSight(a, x[i])
	}
}
