package searches

import "cases/rig"

// In these only a check that varies keeps k in range, so nothing may be read from row k ahead of the loop.

func KeyInAPinnedRow(rows [][4]int32, x []uint8, k int) (best uint8) {
	defer rig.Recover()
	for i, v := range x { // want versioned recurrence
		if row := &rows[:i+1][k]; row[v&3] > row[best&3] {
			best = v
		}
	}
	return best
}

func KeyInAPinnedWindow(table []int32, x []uint8, k int) (best uint8) {
	defer rig.Recover()
	for i, v := range x { // want versioned recurrence
		if window := (*[4]int32)(table[k : i+4]); window[v&3] > window[best&3] {
			best = v
		}
	}
	return best
}
