package idioms

// Jumps that go elsewhere than they seem to.

func grade(v int32) int32 {
	switch {
	case v > 3:
		if v&1 == 0 {
			break
		}
		return 5
	case v == 1:
		return 9
	}
	return v + 100
}

// BreakBeforeReturn reaches the statement after a switch whose clauses all end in a return.
func BreakBeforeReturn(y, x []int32) {
	for i, v := range x { // want vectorized
		y[i] = grade(v)
	}
}

// Restart goes back past its start during the first iterations of a search.
//
//go:noinline
func Restart(x []int32, n int) (rounds int) {
	for i := 12; i < n; i++ { // want vectorized
		if x[i]&1 == 0 {
			if i, rounds = -1, rounds+1; rounds < 20 {
				continue
			}
			break
		}
	}
	return rounds
}

// BreakInTypeSwitch assigns its key, which a range loop must forget, before a break that stays in the loop.
//
//go:noinline
func BreakInTypeSwitch(x []int32) (found, sum int) {
	for i := range x { // want vectorized
		if x[i]&1 == 0 {
			switch any(found).(type) {
			case int:
				if found < 3 {
					i += 5
					break
				}
			}
			if found, sum = found+1, sum+i; found < 9 {
				continue
			}
			break
		}
	}
	return found, sum
}

// BreakToLabel does the same through a label.
//
//go:noinline
func BreakToLabel(x []int32) (found, sum int) {
	for i := range x { // want vectorized
		if x[i]&1 == 0 {
		first:
			switch {
			case found < 3:
				if sum < 20 {
					i += 5
					break first
				}
			}
			if found, sum = found+1, sum+i; found < 9 {
				continue
			}
			break
		}
	}
	return found, sum
}
