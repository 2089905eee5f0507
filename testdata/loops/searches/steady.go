package searches

import (
	"math"
	"slices"

	"cases/rig"
)

// Loops that vectors can take from their first few iterations on. Parameters give each a start that breaks its facts.

//rig:table
func ExtremesInOneStatement(x []float64, least, most float64) (float64, float64) {
	for _, v := range x { // want vectorized
		if v < least {
			least = v
		} else if v > most {
			most = v
		}
	}
	return least, most
}

func ExtremesInASwitch(x []int32, least, most int32) (_, _ int32, below, above int) {
	for i, v := range x { // want vectorized
		switch {
		case v > most:
			most, above = v, i
		case v < least:
			least, below = v, i
		}
	}
	return least, most, below, above
}

// If both tests take ties, the first hides the second until the extremes differ.
func ExtremesWithTies(x []uint8) (below, above int) {
	var least, most uint8
	for i, v := range x { // want vectorized
		if v /= 255; v <= least {
			least, below = v, i
			continue
		}
		if v >= most {
			most, above = v, i
		}
	}
	return below, above
}

func ExtremesOfTwoSlices(x, y []int32, least, most int32) (int32, int32) {
	for i, v := range x { // want versioned recurrence
		if v < least {
			least = v
		} else if y[i] > most {
			most = y[i]
		}
	}
	return least, most
}

func ExtremesThatTurnBack(x []int32, least, most int32) (int32, int32) {
	for _, v := range x { // want versioned recurrence
		if v < least {
			least = -v
		} else if v > most {
			most = v
		}
	}
	return least, most
}

func PositionAsKey(x []float32, lo int) int {
	best := lo
	for i := range x { // want vectorized
		if x[i] < x[best] {
			best = i
		}
	}
	return best
}

func positions[T int16 | float64](x []T) (least, most int) {
	for i := 1; i < len(x); i++ { // want vectorized; 386: versioned indirect-access
		if x[i] < x[least] {
			least = i
		} else if x[i] >= x[most] {
			most = i
		}
	}
	return least, most
}

func PositionsOfSamples(x []int16) (int, int)  { return positions(x) }
func PositionsOfFloats(x []float64) (int, int) { return positions(x) }

func PivotAmongValid(x []float64, valid []uint8, n int) (best int) {
	defer rig.Recover()
	best = -1
	for i := 0; i < n; i++ { // want vectorized; 386: versioned indirect-access
		if v := math.Abs(x[i]); valid[i]&3 == 0 && (best < 0 || v > math.Abs(x[best])) {
			best = i
		}
	}
	return best
}

type samples struct{ Data []int32 }

func PositionInAField(s *samples) (best int) {
	for i, v := range s.Data { // want vectorized
		if v > s.Data[best] {
			best = i
		}
	}
	return best
}

// The guard that the slices are one mostly fails.
func PositionInAnotherSlice(x, y []int32) (best int) {
	defer rig.Recover()
	for i, v := range x { // want vectorized
		if v > y[best] {
			best = i
		}
	}
	return best
}

func PositionOfWhatChanges(x []int32) (best int) {
	for i := range x { // want versioned indirect-access
		if x[i] > x[best] {
			best = i
		}
		x[i] = -x[i]
	}
	return best
}

func PositionBesideTheKey(x []int32, n int) (best int) {
	for i := 0; i < n-1; i++ { // want versioned indirect-access
		if x[i] > x[best] {
			best = i + 1
		}
	}
	return best
}

func NearestValue(x []float64, target, nearest float64) float64 {
	for _, v := range x { // want vectorized
		if math.Abs(v-target) < math.Abs(nearest-target) {
			nearest = v
		}
	}
	return nearest
}

func FirstByCounter(x []int64, lo, n int) (most int64) {
	defer rig.Recover()
	for i := lo - 9; i < n; i++ { // want vectorized
		if v := x[i+9]; i == 0 || v > most {
			most = v
		}
	}
	return most
}

func FirstByFlag(x []int16, wanted int16) (least int16, found bool) {
	for _, v := range x { // want vectorized
		if v >= wanted && (!found || v < least) {
			least, found = v, true
		}
	}
	return least, found
}

func FirstByNaN(x []float64) (most float64, at int) {
	most = math.NaN()
	for i, v := range x { // want vectorized
		if math.IsNaN(v) {
			continue
		}
		if v > most || math.IsNaN(most) {
			most, at = v, i
		}
	}
	return most, at
}

func FirstBySentinel(x []uint8) int {
	least := -1
	for _, v := range x { // want vectorized
		if least == -1 || int(v) < least {
			least = int(v)
		}
	}
	return least
}

func SentinelAmongTheData(x []int8) int {
	least := -1
	for _, v := range x { // want versioned recurrence
		if least == -1 || int(v) < least {
			least = int(v)
		}
	}
	return least
}

func NaNThatComesBack(x, y []float64) (most float64) {
	for i, v := range x { // want versioned recurrence
		if v > most || math.IsNaN(most) {
			most = y[i]
		}
	}
	return most
}

func Differences(w, x []int32, previous int32) (last int32) {
	defer rig.Recover()
	last = previous
	for i, v := range x { // want vectorized; 386: versioned recurrence
		w[i], last = v-last, v
	}
	return last
}

func SecondDifferences(w, x []float32, n int) (a, b float32) {
	defer rig.Recover()
	for i := n - 1; i >= 0; i-- { // want vectorized; 386: versioned recurrence
		v := x[i]
		w[i] = (v - a) - (a - b)
		a, b = v, a
	}
	return a, b
}

func ZeroCrossings(x []float32, negative bool) (n int, _ bool) {
	for _, v := range x { // want vectorized; 386: versioned recurrence
		if v < 0 != negative {
			n++
		}
		negative = v < 0
	}
	return n, negative
}

func EndOfARun(x []uint8, previous uint8) (int, uint8) {
	for i, v := range x { // want vectorized; 386: versioned early-exit
		if v == previous {
			return i, previous
		}
		previous = v
	}
	return -1, previous
}

func DifferencesInPlace(x []int32, previous int32) {
	for i, v := range x { // want versioned recurrence
		x[i], previous = v-previous, v
	}
}

func ReadAgainInTheBranch(x []float32, valid []uint8) (most, least float32) {
	for i := range x { // want vectorized
		if valid[i] > 9 && x[i] > most {
			most = x[i]
		}
		if i == 0 || x[i] < least {
			least = x[i]
		}
	}
	return most, least
}

func ReadAgainAfterAStore(w, x []int32) (most int32) {
	for i := range x { // want versioned recurrence
		if x[i] > most {
			w[i] = 0
			most = x[i]
		}
	}
	return most
}

// The user's loop does the last iterations, and needs the element before them.
func RisesAtAStride(x []int64, n, step int) (rises int, previous int64) {
	defer rig.Recover()
	for i := 0; i < n; i++ { // want vectorized; 386: versioned recurrence
		v := x[i*step]
		if v > previous {
			rises++
		}
		previous = v
	}
	return rises, previous
}

func FlagInTheCondition(x []uint8, wanted uint8) (found bool, at int) {
	for i := 0; i < len(x) && !found; i++ { // want vectorized
		if x[i] == wanted {
			found, at = true, i
		}
	}
	return found, at
}

func PositionInTheCondition(w, x []int32, lo, n int) (at int) {
	defer rig.Recover()
	at = lo - 3
	for i := 0; i < n && at < 0; i++ { // want vectorized
		v := x[i]
		if w[i] = -v; v&127 == 5 {
			at = i - 20
		}
	}
	return at
}

func ClampedAtTheBorders(w, x []uint8, lo, n int) {
	for i := range w { // want vectorized
		w[i] = x[max(i-lo, 0)]/2 + x[min(i+1, n-1)]/2
	}
}

func MirroredAtTheBorders(w, x []int16, off, n int) {
	for i := range w { // want vectorized
		j := i - off + 1
		if j < 0 {
			j = -j
		} else if j >= n {
			j = n - 1
		}
		w[i] += x[j]
	}
}

type ordered interface {
	~int8 | ~uint16 | ~int64 | ~uint64 | ~float32 | ~float64 | ~string
}

func greatest[T ordered](x []T, limit T) (most T, at int) {
	for i, v := range x { // want vectorized; 386: unchanged unsupported-type
		if v > most && v != limit {
			most, at = v, i
		}
	}
	return most, at
}

type grade uint16

func GreatestOfEachKind(a []int8, b []grade, c []int64, d []uint64, e []float32, f []float64, k int8) {
	rig.Note(greatest(a, k))
	rig.Note(greatest(b, grade(k)))
	rig.Note(greatest(c, int64(k)))
	rig.Note(greatest(d, uint64(k)))
	rig.Note(greatest(e, float32(k)))
	rig.Note(greatest(f, float64(k)))
	rig.Note(greatest(slices.Repeat([]string{"b", "", "cc", "d", "c"}, len(a)), "d"))
}
