package loop

// Opposite reports whether one of two conditions is written as the negation of the other.
func Opposite(x, y *Value) bool {
	negates := func(x, y *Value) bool {
		switch {
		case x.Op == Not:
			return x.Args[0] == y
		case x.Op == Eq && y.Op == Ne:
			return x.Args[0] == y.Args[0] && x.Args[1] == y.Args[1]
		case x.Op == Lt && y.Op == Le:
			return x.Args[0] == y.Args[1] && x.Args[1] == y.Args[0] && x.Args[0].Type.IsInt()
		}
		return false
	}
	return negates(x, y) || negates(y, x)
}

// Excludes reports whether no iteration takes both branches.
func (m *Mask) Excludes(other *Mask) bool {
	for ; m != nil; m = m.Parent {
		for o := other; o != nil; o = o.Parent {
			if Opposite(m.Cond, o.Cond) {
				return true
			}
		}
	}
	return false
}
