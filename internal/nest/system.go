package nest

import "slices"

// system is a set of inequalities on the counters of two iterations, and on the atoms that both share.
// A product of several counts as one more unknown, which can only add solutions.
type system struct {
	unknowns []unknown
	rows     []row
	// cells, now and next are memory that each elimination uses again.
	cells     []int64
	now, next []row
}

type unknown struct {
	Term
	side int
}

// A row is a constant and a coefficient for each of the first few unknowns, whose sum is not negative.
type row []int64

// require adds p >= q. The counters in p are those of the given side, and those in q of the other.
func (s *system) require(side int, p, q Poly) {
	r := make(row, 1+len(s.unknowns))
	add := func(t Term, side int, sign int64) {
		at := 0
		if !t.isConstant() {
			if t.Counter == nil {
				side = 0
			}
			if at = 1 + slices.IndexFunc(s.unknowns, func(u unknown) bool { return u.side == side && compareTerms(u.Term, t) == 0 }); at == 0 {
				s.unknowns = append(s.unknowns, unknown{t, side})
				at = len(s.unknowns)
			}
		}
		r = append(r, make(row, max(at+1-len(r), 0))...)
		r[at] += sign * t.Coefficient
	}
	for _, t := range p {
		add(t, side, 1)
	}
	for _, t := range q {
		add(t, 1-side, -1)
	}
	s.rows = append(s.rows, r)
}

// equate adds that p on the first side is q on the second.
func (s *system) equate(p, q Poly) {
	s.require(0, p, q)
	s.require(1, q, p)
}

// feasible reports false only if no integers satisfy the system. It eliminates unknowns
// by the method of Fourier and Motzkin, and rounds each constant as far as the coefficients allow.
func (s *system) feasible() bool {
	const maxRows = 120
	s.cells = s.cells[:0]
	rows, rest := s.now[:0], s.next
	defer func() { s.now, s.next = rows, rest }()
	for _, r := range s.rows {
		var ok bool
		whole := s.newRow()
		copy(whole, r)
		if rows, ok = insert(rows, whole); !ok {
			return false
		}
	}
	for len(rows) > 0 && len(rows) <= maxRows {
		at := cheapest(rows)
		rest = slices.DeleteFunc(append(rest[:0], rows...), func(r row) bool { return r[at] != 0 })
		for _, lower := range rows {
			if lower[at] <= 0 {
				continue
			}
			for _, upper := range rows {
				if upper[at] >= 0 {
					continue
				}
				sum := s.newRow()
				for i := range sum {
					sum[i] = lower[i]*-upper[at] + upper[i]*lower[at]
				}
				var ok bool
				if rest, ok = insert(rest, sum); !ok {
					return false
				}
			}
		}
		rows, rest = rest, rows
	}
	return true
}

// newRow returns zeros, which last until the next elimination.
func (s *system) newRow() row {
	start := len(s.cells)
	s.cells = append(s.cells, make(row, 1+len(s.unknowns))...)
	return s.cells[start:]
}

// insert adds r in lowest terms, and reports false if it can never hold. It drops a row whose numbers are too large to combine.
func insert(rows []row, r row) ([]row, bool) {
	var divisor int64
	for _, c := range r[1:] {
		divisor = gcd(divisor, c)
	}
	if divisor == 0 {
		return rows, r[0] >= 0
	}
	for i := range r {
		if r[i] = floorDiv(r[i], divisor); magnitude(r[i]) > 30 {
			return rows, true
		}
	}
	for i, known := range rows {
		if slices.Equal(known[1:], r[1:]) {
			if r[0] < known[0] {
				rows[i] = r
			}
			return rows, true
		}
	}
	return append(rows, r), true
}

// cheapest returns the unknown whose elimination makes the fewest rows. Those with coefficients of 1 go first, since they lose nothing.
func cheapest(rows []row) (best int) {
	least := -1
	for at := 1; at < len(rows[0]); at++ {
		var lower, upper, penalty int
		for _, r := range rows {
			if r[at] > 0 {
				lower++
			} else if r[at] < 0 {
				upper++
			}
			if magnitude(r[at]) > 1 {
				penalty = len(rows) * len(rows)
			}
		}
		if cost := lower*upper + penalty; lower+upper > 0 && (least < 0 || cost < least) {
			best, least = at, cost
		}
	}
	return best
}
