//go:build go1.21

package loops

// Here all iterations share one variable. That must survive the line directives of a rewritten file.

func SharedVariable(y []int32) (seen []*int) {
	for i := range y { // want vectorized
		y[i]++
	}
	for i := 0; i < 3; i++ { // want unchanged variable-escapes
		seen = append(seen, &i)
	}
	for i := range y { // want unchanged variable-escapes
		if y[i]&15 == 0 {
			defer func() { y[0] += int32(i) }()
			break
		}
	}
	return seen
}

func SharedVariableUnderLineDirective(y []int32, n int) (seen []*int) {
//line shared.y:100
	for i := 0; i < n; i++ { // want vectorized
		y[i]++
	}
	for i := 0; i < 3; i++ { // want unchanged variable-escapes
		seen = append(seen, &i)
	}
	return seen
}
