package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Selection is variables that some iterations assign together, and that end with the values of just one of those:
//
//	if When && Key.Value > Key.Phi { Key.Phi, at = Key.Value, i }
//
// Each lane runs that on its own iterations, and notes the last that assigned. Without a key the latest lane wins.
// With one the best key wins, and among equals the earliest, or the latest if an equal key assigns too.
// That is exact for floats: a NaN never compares, and the order decides between the two zeros.
type Selection struct {
	When    Tests
	Choices []Choice
	Contest
}

// Contest is the comparison by which a value takes the place of a variable, if Key is not nil.
type Contest struct {
	Key, Challenger *loop.Value
	// Least reports that the lesser value wins.
	Least bool
	// Op is Lt, or Le if the challenger also wins a tie. It is Const where either will do.
	Op loop.Op
}

// Choice is a variable and what a selection assigns to it.
type Choice struct {
	*loop.Carried
	Value *loop.Value
	// Formula, if not nil, gives the value from the number of the iteration.
	Formula *loop.Affine
	// Offset, if not nil, does so for the offset of the value, a load that can wait until the winner is known.
	Offset *loop.Affine
}

// InLanes reports whether the value must be kept in a vector.
func (s Selection) InLanes(c Choice) bool {
	return c.Phi == s.Key || c.Value.Varies && c.Formula == nil && c.Offset == nil
}

// Fetches reports whether a load is done only for the iteration that wins a selection.
func (v *Vector) Fetches(load *loop.Value) bool {
	return slices.ContainsFunc(v.Selections, func(s Selection) bool {
		return slices.ContainsFunc(s.Choices, func(c Choice) bool { return c.Value == load && c.Offset != nil })
	})
}

// canWait reports whether a load that only c needs will find the same after the kernel.
func (v *Vector) canWait(c Choice) bool {
	uses := func(user *loop.Value) bool {
		return slices.Contains(user.Args, c.Value) && (user.Op != loop.Select || !slices.Contains(user.Args, c.Phi))
	}
	return c.Value.Op == loop.Load && c.Value.Varies && !c.Value.Base().Varies &&
		!slices.ContainsFunc(v.Safe, (*loop.Value).Writes) && !slices.ContainsFunc(v.Safe, uses) &&
		!slices.ContainsFunc(v.Loop.Carried, func(other *loop.Carried) bool { return other.Next == c.Value })
}

// assignment returns the tests under which an iteration changes c, and the value that it then gives it.
func (v *Vector) assignment(c *loop.Carried) (when Tests, value *loop.Value) {
	if c.Phi.Type == loop.Bool {
		return v.flagAssignment(c)
	}
	for value = c.Next; value.Op == loop.Select && slices.Contains(value.Args, c.Phi); {
		taken := value.Args[2] == c.Phi
		if when = when.and(value.Args[0], taken); taken {
			value = value.Args[1]
		} else {
			value = value.Args[2]
		}
	}
	return when, value
}

// flagAssignment is assignment for a boolean, whose selections have become logic. If that is only
// And and Or, no iteration negates the flag: it keeps it, or leaves the same whatever it was.
func (v *Vector) flagAssignment(c *loop.Carried) (Tests, *loop.Value) {
	b, depends := v.Loop.Builder(), loop.Dependents(v.Safe, c.Phi)
	given := func(truth bool) *loop.Value {
		known := map[*loop.Value]*loop.Value{c.Phi: b.Bool(truth)}
		for _, x := range depends.Of(v.Safe) {
			if x.Op != loop.And && x.Op != loop.Or {
				continue
			}
			args := slices.Clone(x.Args)
			for i, arg := range args {
				if depends[arg] {
					args[i] = known[arg]
				}
			}
			switch {
			case slices.Contains(args, nil):
			case x.Op == loop.Or && areOpposite(args[0], args[1]):
				known[x] = b.Bool(true)
			default:
				known[x] = b.Do(x.Op, args...)
			}
		}
		return known[c.Next]
	}
	switch fromTrue, fromFalse := given(true), given(false); {
	case fromTrue == nil:
		return nil, c.Next
	case fromTrue.IsBool(true):
		return Tests{}.and(fromFalse, true), fromTrue
	case fromFalse.IsBool(false):
		return Tests{}.and(fromTrue, false), fromFalse
	default:
		return Tests{}.and(b.Do(loop.Or, fromFalse, b.Do(loop.Not, fromTrue)), true), fromFalse
	}
}

// areOpposite reports whether y is what the builder makes of the negation of x.
func areOpposite(x, y *loop.Value) bool {
	switch {
	case y.Op == loop.Not:
		return y.Args[0] == x
	case x.Op == loop.Eq && y.Op == loop.Ne, x.Op == loop.Ne && y.Op == loop.Eq:
		return slices.Equal(x.Args, y.Args)
	case x.Op == loop.Lt && y.Op == loop.Le, x.Op == loop.Le && y.Op == loop.Lt:
		return x.Args[0].Type.IsInt() && x.Args[0] == y.Args[1] && x.Args[1] == y.Args[0]
	}
	return false
}

func throwRecurrence(c *loop.Carried) {
	remark.Throw(remark.Recurrence, c.Next.Pos, "each iteration needs the value that the one before left in %s", c.Phi.Text)
}

// groupSelections sorts into selections the variables that are nothing else, and refuses if it cannot.
func (v *Vector) groupSelections(variables []*loop.Carried) {
	alone := make([]Selection, len(variables))
	for i, c := range variables {
		when, value := v.assignment(c)
		alone[i] = Selection{When: when, Choices: []Choice{{Carried: c, Value: value}}}
	}
	for _, c := range variables {
		// The whole body, since flags have added to it.
		running := loop.Dependents(v.Loop.Body, c.Phi)
		if c.Phi.Type == loop.Pointer || slices.ContainsFunc(v.Safe, func(effect *loop.Value) bool { return effect.Type == loop.Void && running[effect] }) ||
			slices.ContainsFunc(v.Loop.Carried, func(other *loop.Carried) bool { return running[other.Next] && !slices.Contains(variables, other) }) {
			throwRecurrence(c)
		}
	}
	var phis []*loop.Value
	for _, c := range variables {
		phis = append(phis, c.Phi)
	}
	running := loop.Dependents(v.Loop.Body, phis...)
	for _, s := range alone {
		c := &s.Choices[0]
		if !s.findContest(running) || running[c.Value] || running[s.Challenger] {
			throwRecurrence(c.Carried)
		}
		if s.Key != nil && v.alike(c.Value, s.Challenger, maxAlike) {
			c.Value = s.Challenger
		}
		if c.Formula = v.Affine(c.Value); s.Key != nil && c.Value != s.Challenger && v.canWait(*c) {
			c.Offset = v.Affine(c.Value.Offset())
		}
		if i := slices.IndexFunc(v.Selections, s.agreesWith); i < 0 {
			v.Selections = append(v.Selections, s)
		} else {
			joined := &v.Selections[i]
			joined.Choices, joined.Op = append(joined.Choices, *c), max(joined.Op, s.Op)
		}
	}
	for i, s := range v.Selections {
		if s.Key != nil && !slices.ContainsFunc(s.Choices, func(c Choice) bool { return c.Phi == s.Key && c.Value == s.Challenger }) {
			throwRecurrence(s.Choices[0].Carried)
		}
		v.Selections[i].Op = max(s.Op, loop.Lt)
	}
}

// maxAlike is how deep two values are compared.
const maxAlike = 8

// alike reports whether vectors would compute the same for x and y. Both sides of `if ok && x[i] > most { most = x[i] }`
// are in a branch of their own, and so are two values.
func (v *Vector) alike(x, y *loop.Value, depth int) bool {
	if x == y || depth == 0 || !x.Varies || x.Op == loop.Phi || x.Op != y.Op || x.Type != y.Type {
		return x == y
	}
	if i, j := slices.Index(v.Safe, x), slices.Index(v.Safe, y); x.Op == loop.Load && (min(i, j) < 0 || slices.ContainsFunc(v.Safe[min(i, j):max(i, j)], (*loop.Value).Writes)) {
		return false
	}
	return slices.EqualFunc(x.Args, y.Args, func(p, q *loop.Value) bool { return v.alike(p, q, depth-1) })
}

// findContest takes the one test that may depend on running values out of a selection of one variable.
// It reports false if there are more, or if that is no comparison with a variable.
func (s *Selection) findContest(running loop.Set) bool {
	c := &s.Choices[0]
	if x := c.Value; (x.Op == loop.Min || x.Op == loop.Max) && x.Type.IsInt() && slices.Contains(x.Args, c.Phi) {
		c.Value = x.Args[1-slices.Index(x.Args, c.Phi)]
		s.Contest = Contest{Key: c.Phi, Challenger: c.Value, Least: x.Op == loop.Min}
	}
	var free Tests
	for _, test := range s.When {
		if !running[test.Cond] {
			free = append(free, test)
			continue
		}
		op := test.Cond.Op
		if s.Key != nil || op != loop.Lt && op != loop.Le {
			return false
		}
		lesser, greater := test.Cond.Args[0], test.Cond.Args[1]
		if !test.Truth {
			if lesser.Type.IsFloat() { // a NaN would win
				return false
			}
			lesser, greater, op = greater, lesser, loop.Lt+loop.Le-op
		}
		if s.Contest = (Contest{greater, lesser, true, op}); running[lesser] {
			s.Contest = Contest{lesser, greater, false, op}
		}
	}
	s.When = free
	return true
}

func (s Selection) agreesWith(t Selection) bool {
	ties := s.Op == t.Op || s.Op == loop.Const || t.Op == loop.Const
	return ties && s.Key == t.Key && s.Challenger == t.Challenger && s.Least == t.Least && s.When.equal(t.When)
}
