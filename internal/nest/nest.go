package nest

import (
	"cmp"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Nest is a loop nest without its checks. It runs in rounds, each of which tests the guard for some
// iterations of the root and does them. Most nests need only one.
type Nest struct {
	Options
	IR   *loop.Loop
	Root *Level
	// Stop is the counter of the root after a round, and IsLast says that no other need follow.
	Stop, IsLast *loop.Value
	// End is Stop, or one more if the user's loop must do an iteration just as the round would have.
	End *loop.Value
	// Results are what the round leaves in the user's variables.
	Results []Result

	// Guards are the checks in Setup that a round needs. It must also copy Tables, and test Separations.
	Guards      loop.Set
	Tables      []*Table
	Separations []Separation
	// Inspections are checks on data that the nest only reads. A round makes all of them first.
	Inspections []*loop.Value
	// Rows points to RowCount pointers: the copies of the tables, and from Sorted on room to sort one of them.
	Rows, RowCount, Sorted *loop.Value
	// Scratch points to memory of the round's own. Expanded variables take the first Expanded bytes.
	Scratch  *loop.Value
	Expanded int64

	Accesses    map[*loop.Value]*Access
	Dependences []Dependence
	// Forms holds the int64s that are affine in the counters.
	Forms map[*loop.Value]Poly
	// Checks counts those that the guard stands for.
	Checks int

	prover
	places map[*loop.Value]place
	// liftedSetup is how many values of Setup come from lifting, and sampled are the checks that RoughTrips has added.
	liftedSetup int
	sampled     loop.Set
}

// Level is one loop. Its counter rises by one from Lo up to Hi, whatever the source's does.
type Level struct {
	Source *loop.Level
	Parent *Level
	Inner  []*Level
	// Depth is 1 for the root.
	Depth   int
	Counter *loop.Value
	Lo, Hi  Poly
	// Carried are the variables that are not affine.
	Carried []*loop.Carried
	Steps   []Step

	// least and limit bound the counter in all rounds.
	least, limit Poly
}

// Step is a value or a loop.
type Step struct {
	Value *loop.Value
	Level *Level
}

// Result is the new value of an input.
type Result struct{ Input, Value *loop.Value }

// Poly returns the counter as a polynomial.
func (l *Level) Poly() Poly { return Poly{{Coefficient: 1, Counter: l}} }

// Trips returns the number of iterations, which may be negative unless the level is rectangular.
func (l *Level) Trips() Poly { return l.Hi.Minus(l.Lo) }

// Rectangular reports whether the level always has the same number of iterations. The guard requires at least one.
func (l *Level) Rectangular() bool { return l.Trips().Innermost() == nil && !l.Source.Prefix }

// Within reports whether l is outer or inside it. Every level is within nil.
func (l *Level) Within(outer *Level) bool {
	for l != nil && l != outer {
		l = l.Parent
	}
	return l == outer
}

// Follows reports whether a limit of l depends on the counter of outer.
func (l *Level) Follows(outer *Level) bool { return l.Lo.Uses(outer) || l.Hi.Uses(outer) }

// Options are the choices in building a nest.
type Options struct {
	// Expand passes the sums of the loops in the root through memory, so that their users can run apart from them.
	Expand bool
	// Split says that the nest was lifted with its loops split, which calls for short rounds.
	Split bool
	// OneRound asks that a round is not cut short to bound its memory.
	OneRound bool
	// Short makes rounds and blocks short, so that tests with small sizes have several.
	Short bool
}

// builder is the state of Build.
type builder struct {
	*Nest
	lifted *analysis.Lifted
	b      *loop.Builder
	// body is what was lifted, and live the part of it and of Setup that has an effect.
	body   []*loop.Value
	live   loop.Set
	levels []*Level
	// owner holds the level of each lifted phi and access.
	owner map[*loop.Value]*Level

	formulas
	copier
	operands []*Operand
	tables   map[*loop.Value]*Table
	// hedges are the checks that hold only in their branches. movingLimits reports that some slice's length depends on a counter.
	hedges       []hedge
	movingLimits bool
	// facts are the checks with constant limits, which bound the counters more tightly than their loops may.
	facts           []Poly
	proven, natives loop.Set
	// systems counts those that have been solved, each in turn in system.
	systems int
	system  system
}

// Build analyzes a lifted nest, and adds to its IR.
func Build(lifted *analysis.Lifted, options Options) (_ *Nest, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	ir := lifted.IR
	n := &builder{
		Nest:   &Nest{Options: options, IR: ir, Guards: loop.Set{}, Accesses: map[*loop.Value]*Access{}, Forms: map[*loop.Value]Poly{}, places: map[*loop.Value]place{}},
		lifted: lifted, b: ir.Builder(), body: slices.Clone(ir.Body), live: ir.Live(nil),
		owner: map[*loop.Value]*Level{}, tables: map[*loop.Value]*Table{}, copier: newCopier(), proven: loop.Set{},
	}
	n.liftedSetup, n.sampled = len(ir.Setup), loop.Set{}
	n.prover = newProver(n.b, n.Guards)
	n.Rows, n.Scratch = n.b.Variable(loop.Pointer, "rows", true), n.b.Variable(loop.Pointer, "scratch", true)
	for _, v := range ir.Setup {
		if v.Op == loop.Check {
			n.Guards[v] = true
		}
	}
	n.Root = n.addLevel(lifted.Nest.Root, nil)
	n.findFactors()
	n.assumeStarts()
	n.countLevels()
	n.requireCheapBranches()
	n.proveChecks(n.body)
	n.Checks = len(n.proven)
	n.layTables()
	n.findNatives()
	n.copyInspections()
	stop := n.copyEffects()
	n.arrange()
	n.separate()
	n.requireInspectable()
	n.findDependences()
	n.Root.Hi = stop // the guard also covers an iteration that is left to the user's loop
	return n.Nest, nil
}

func (n *builder) addLevel(source *loop.Level, parent *Level) *Level {
	l := &Level{Source: source, Parent: parent, Depth: 1, Counter: n.b.Variable(loop.Int64, source.Text, true)}
	if parent != nil {
		l.Depth += parent.Depth
	}
	n.levels, n.Forms[l.Counter] = append(n.levels, l), l.Poly()
	n.places[l.Counter] = place{l, 2 * source.From}
	n.live.Need(source.Condition)
	for _, v := range n.body[source.From:source.To] {
		n.owner[v] = l
	}
	for _, c := range source.Carried {
		n.owner[c.Phi] = l
	}
	for _, inner := range source.Inner {
		l.Inner = append(l.Inner, n.addLevel(inner, l))
	}
	return l
}

// A place is the level that a value is computed in, and its position there. Accesses keep their order and have
// odd positions. A loop and its results have the even ones at its ends. Any other value follows its last operand.
type place struct {
	level    *Level
	position int
}

// Home returns the level that v is computed in, or nil if that is outside the nest.
func (n *Nest) Home(v *loop.Value) *Level { return n.places[v].level }

// Effects returns the stores, and what the root leaves in variables that are not affine.
func (n *Nest) Effects() (effects []*loop.Value) {
	for v, a := range n.Accesses {
		if a.Stores() {
			effects = append(effects, v)
		}
	}
	for _, r := range n.Results {
		if r.Value.Op == loop.Result {
			effects = append(effects, r.Value)
		}
	}
	slices.SortFunc(effects, n.compare)
	return effects
}

// Precedes reports whether u comes before v in the nest's text.
func (n *Nest) Precedes(u, v *loop.Value) bool { return n.compare(u, v) < 0 }

func (n *Nest) compare(u, v *loop.Value) int {
	return cmp.Or(n.places[u].position-n.places[v].position, u.ID-v.ID)
}

// arrange lists the steps of each level.
func (n *builder) arrange() {
	needed := loop.Set{}
	for _, v := range slices.Concat(n.stores, n.Inspections) {
		needed.Need(v)
	}
	for _, r := range n.Results {
		needed.Need(r.Value)
	}
	for _, v := range append(needed.Of(n.IR.Body), n.Inspections...) { // in which operands come first
		p, known := n.places[v]
		for operand := range v.Operands() {
			if q := n.places[operand]; !known && q.level != nil {
				if p.position = max(p.position, q.position); q.level.Within(p.level) {
					p.level = q.level
				}
			}
		}
		if n.places[v] = p; p.level == nil && v.Op != loop.Result {
			p.level = n.Root // the address of a row that is always the same
			n.places[v] = p
		}
		if p.level != nil && v.Op != loop.Phi {
			p.level.Steps = append(p.level.Steps, Step{Value: v})
		}
	}
	for v := range n.Accesses {
		if !needed[v] {
			delete(n.Accesses, v)
		}
	}
	n.accesses = slices.DeleteFunc(n.accesses, func(a *Access) bool { return !needed[a.Value] })
	position := func(s Step) int { return n.places[cmp.Or(s.Value, s.Level.counter())].position }
	for _, l := range n.levels {
		for _, inner := range l.Inner {
			l.Steps = append(l.Steps, Step{Level: inner})
		}
		slices.SortStableFunc(l.Steps, func(a, b Step) int { return position(a) - position(b) })
	}
}

func (l *Level) counter() *loop.Value {
	if l == nil {
		return nil
	}
	return l.Counter
}
