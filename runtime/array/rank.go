package array

const maxRank = 7

// Rank is the set of the types [Rank0] to [Rank7]. As a type argument, each of
// them states the rank of an expression. As a value, it holds one int for each
// axis: a shape, an index or strides.
type Rank interface {
	Rank0 | Rank1 | Rank2 | Rank3 | Rank4 | Rank5 | Rank6 | Rank7
}

// RankAbove holds the one rank that has an axis more than L. It lets Go infer
// the rank of a reduction along an axis.
type RankAbove[L Rank] interface {
	Rank
	lower() L
}

// RankBelow holds the one rank that has an axis fewer than H. It lets Go infer
// the rank of a [Spread].
type RankBelow[H Rank] interface {
	Rank
	higher() H
}

// axes holds one int for each axis of any rank. Unused entries are zero. Code
// that uses it is compiled once, rather than once for each rank.
type axes = [maxRank]int

func axesOf[R Rank](r R) (a axes) {
	for k := range len(r) {
		a[k] = r[k]
	}
	return a
}

func rankOf[R Rank](a axes) (r R) {
	for k := range len(r) {
		r[k] = a[k]
	}
	return r
}

func shapeOf[R Rank](r R) shape { return shape{len(r), axesOf(r)} }
