package loops

import "cases/rig"

// These loops run before any init function, so before anything could have tested the CPU.

var squares = func() (table [300]float64) {
	for i := range table { // want vectorized
		table[i] = float64(i) * float64(i)
	}
	return table
}()

// Rewriting must keep the references that order these.
var (
	early = sumOfLate()
	late  = []int32{0: 1, 40: 2, 99: 3}
)

func sumOfLate() (sum int32) {
	for i := range 100 { // want vectorized
		sum += late[i]
	}
	return sum
}

func init() {
	for i := range late { // want vectorized
		late[i] += early
	}
}

func DuringInit() { rig.Note(squares, early, late) }
