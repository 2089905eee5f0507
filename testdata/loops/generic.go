package loops

// Type parameters allow fewer spellings than the types that they stand for.

func fillStructs[P ~struct{ x, y float32 }](y []P, p P) {
	for i := range y { // want unchanged unsupported-type
		y[i] = p
	}
}

func lastStruct[P ~struct{ x, y float32 }](x []P) (last P) {
	for i := range x { // want unchanged unsupported-type
		last = x[i]
	}
	return last
}

func StructParameter(y []point, p point) point {
	defer fillStructs(y, p)
	return lastStruct(y)
}

func copyStructs[P ~struct{ x, y float32 }](y, x []P) {
	for i := range y { // want vectorized
		y[i] = x[i]
	}
}

func StructElementParameter(y, x []point) { copyStructs(y, x) }

func everyKind[S ~string, P ~*int32, B ~bool, A ~[8]int32, N ~uint8](y []int32, s S, p P, use B, a A, n N) (count N) {
	for i := N(0); i < n; i++ { // want vectorized
		if use {
			y[i] += int32(s[i]) + *p + a[3] + int32(N(2.0))
			count += 2
		}
	}
	return count
}

func ParametersOfEveryKind(y []int32, s string, p *int32, use bool, a [8]int32, n uint8) uint8 {
	return everyKind(y, s, p, use, a, n)
}

type buffer[T ~float32, Tag any] struct {
	data  []T
	total T
	tag   *Tag
}

func (b *buffer[T, _]) scale() {
	for i := range b.data { // want vectorized
		b.data[i] *= T(0.1)
		b.total = max(b.total, b.data[i])
	}
}

func MethodOfAGenericType(y []float32) float32 {
	b := buffer[float32, string]{data: y}
	b.scale()
	return b.total
}

type tagged[Tag any] struct {
	tag  Tag
	data []int32
}

func byValue[Tag any](t tagged[Tag]) {
	for i := range t.data { // want vectorized
		t.data[i]++
	}
}

func byPointer[Tag any](t *tagged[Tag]) {
	for i := range t.data { // want unchanged unsupported-type
		t.data[i]++
	}
}

func FieldAfterOneOfUnknownSize(y []int32) {
	t := tagged[[3]int16]{data: y}
	byValue(t)
	byPointer(&t)
}

func bytesOrString[S string | []byte](y []byte, s S) {
	for i := range y { // want unchanged unsupported-type
		y[i] = s[i]
	}
}

func StringOrSlice(y []byte, s string) { bytesOrString(y, s) }

func rangeOverArrayParameter[A ~[30]int32](y []int32, a A, p *A) {
	for i, v := range a { // want unchanged unsupported-expression
		y[i] += v
	}
	for i := range *p { // want unchanged unsupported-expression
		y[i]++
	}
}

func ArrayParameter(y []int32, a [30]int32, p *[30]int32) { rangeOverArrayParameter(y, a, p) }

func countUp[N ~int16](y []N, n N) {
	type local int16
	for i := range n { // want vectorized
		y[i] = i
	}
	var sum local
	for i := N(len(y)) - 1; i >= 0; i-- { // want vectorized
		sum += local(y[i])
	}
	y[0] = N(sum)
}

func CounterParameter(y []int16, n int16) { countUp(y, n) }
