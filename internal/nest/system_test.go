package nest

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// solvable reports whether some integers from -reach to reach complete a solution of s.
func solvable(s *system, reach int64, chosen []int64) bool {
	if len(chosen) > len(s.unknowns) {
		return !slices.ContainsFunc(s.rows, func(r row) bool {
			var sum int64
			for i, c := range r {
				sum += c * chosen[i]
			}
			return sum < 0
		})
	}
	for x := -reach; x <= reach; x++ {
		if solvable(s, reach, append(chosen, x)) {
			return true
		}
	}
	return false
}

func TestSystemsLoseNoSolution(t *testing.T) {
	const reach = 3
	var unsolvable, refuted int
	for range 10 {
		rapid.Check(t, func(t *rapid.T) {
			w, s := newWorld(), &system{}
			for side := range 2 {
				for _, l := range w.levels {
					s.require(side, l.Poly().Shift(reach), nil)
					s.require(side, Constant(reach).Minus(l.Poly()), nil)
				}
			}
			for range rapid.IntRange(1, 5).Draw(t, "rows") {
				scale := rapid.SampledFrom([]int64{1, 1, 1, 1 << 15, 1<<29 + 1, 1 << 38}).Draw(t, "scale")
				p, q := w.poly(t, 2, 0).Scale(scale), w.poly(t, 2, 0)
				if rapid.Bool().Draw(t, "equation") {
					s.equate(p, q)
				} else {
					s.require(rapid.IntRange(0, 1).Draw(t, "side"), p, q)
				}
			}
			feasible := s.feasible()
			if !solvable(s, reach, []int64{1}) {
				if unsolvable++; !feasible {
					refuted++
				}
			} else if !feasible {
				t.Fatalf("%v has a solution", s.rows)
			}
		})
	}
	if refuted*2 <= unsolvable {
		t.Errorf("only %d of %d systems without a solution are refuted", refuted, unsolvable)
	}
}

func TestSystemsTellIterationsApart(t *testing.T) {
	w := newWorld()
	i, n := w.levels[0].Poly(), Atom(w.atoms[1])
	for _, test := range []struct {
		first, second Poly
		meet          bool
	}{
		{i, i.Shift(1), true},
		{i.Scale(2), i.Scale(2).Shift(1), false},
		{i, i.Plus(n), false},
		{i, i.Plus(n).Shift(-1), true},
	} {
		s := &system{}
		for side := range 2 {
			s.require(side, i, nil)
			s.require(side, n.Minus(i).Shift(-1), nil)
		}
		if s.equate(test.first, test.second); s.feasible() != test.meet {
			t.Errorf("for 0 <= i < n, that %v meets %v should be %v", test.first, test.second, test.meet)
		}
	}
}
