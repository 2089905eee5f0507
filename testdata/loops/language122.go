//go:build go1.22

package loops

// Here each iteration has a variable of its own.

func OwnVariable(y []int32) (seen []*int) {
	for i := range y { // want vectorized
		y[i]++
	}
	for i := 0; i < 3; i++ { // want unchanged variable-escapes
		seen = append(seen, &i)
	}
	return seen
}

func OwnVariableCapturedByTheInit(y []int32, n int) *int {
	var first *int
	for i, p := 0, &first; i < n; i++ { // want unchanged variable-escapes
		if y[i]++; i == 12 {
			*p = &i
			break
		}
	}
	return first
}

func OwnVariableOfTheOuterLoop(y []int32) (seen []*int) {
	for k := 0; k < 3; k++ { // want unchanged outer-loop
		seen = append(seen, &k)
		for i := range y { // want vectorized
			y[i] += int32(k)
		}
	}
	return seen
}

//go:noinline
func OwnVariableUnderLineDirective(y, x []int32, n int) (seen []*int) {
//line own.y:100
	for i := 0; i < 3; i++ { // want unchanged variable-escapes
		seen = append(seen, &i)
	}
	for i, v := range x { // want vectorized
//line body.y:7:3
		y[i] = v
	}
	_ = y[n]
	for i := 0; /*line header.y:50:1*/ i < n; /*line body.y:10:1*/ i++ { // want unchanged line-directive
		x[i]++
	}
	return seen
}
