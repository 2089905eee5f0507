package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// gatheredBytes is the size of the narrowest element that vectors gather.
const gatheredBytes = 4

// Piece is a narrow load that shares one gathered word with its neighbours, as the channels of a pixel do.
type Piece struct {
	// Word stands for the load of all of them. It is in no list of the loop.
	Word   *loop.Value
	Offset int
}

// gatherWords finds the loads that follow no stream, and together read each byte of a word in every iteration.
// No check may need one of them: the word is safe to read only when all of theirs have passed.
func (v *Vector) gatherWords() {
	checked := loop.Set{}
	for _, check := range v.Safe {
		if check.Op == loop.Check {
			checked.Need(check)
		}
	}
	loads := slices.DeleteFunc(slices.Clone(v.Safe), func(load *loop.Value) bool {
		return load.Op != loop.Load || !load.Type.IsInt() || load.Type.Size() >= gatheredBytes || load.Mask != nil || checked[load] ||
			load.Base().Varies || v.Affine(load.Offset()) != nil
	})
	v.Pieces = map[*loop.Value]Piece{}
	for _, first := range loads {
		pieces, covered := map[*loop.Value]int{}, 0
		for _, load := range loads {
			d, known := loop.Difference(load.Offset(), first.Offset())
			if size := load.Type.Size(); known && load.Base() == first.Base() && 0 <= d && int(d)+size <= gatheredBytes &&
				v.Pieces[load].Word == nil && sameSpan(load, first) {
				pieces[load], covered = int(d), covered|(1<<size-1)<<d
			}
		}
		if covered != 1<<gatheredBytes-1 {
			continue
		}
		word := *first
		word.Type = loop.Uint32
		for load, offset := range pieces {
			v.Pieces[load] = Piece{&word, offset}
		}
		v.addGather(&word, indirect(first))
	}
}

func sameSpan(x, y *loop.Value) bool {
	return x.Span == y.Span || x.Span != nil && y.Span != nil && *x.Span == *y.Span
}

// checksOnlyGathers reports whether each bounds check that is left is of a subscript that follows no stream.
// The bounds of the region then keep every stream within its slice.
func (v *Vector) checksOnlyGathers() bool {
	return !slices.ContainsFunc(v.Safe, func(check *loop.Value) bool {
		if check.Op != loop.Check || check.Cause != loop.Bounds {
			return false
		}
		test := check.Args[0]
		return test.Op != loop.Below || test.Args[1].Varies || v.Evolution.Affine(test.Args[0]) != nil
	})
}
