package arm64

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

const vectorRegisters = 32

// Go keeps R27 for its assembler, R28 for the goroutine, R29 for the frame and R30 for the return. Darwin and Windows own R18.
// The two spare registers hold spilled words for one instruction.
var (
	spares    = [2]int{25, 26}
	available = [...]uint32{vectorClass: 1<<vectorRegisters - 1, generalClass: (1<<25 - 1) &^ (1 << 18)}
)

// A node is the virtual registers that will share a real one.
type node struct {
	*reg
	// merged, if not nil, is the node that has taken this one in.
	merged *node
	// others are live at the same time. With its partners it would spare a move.
	others, partners []*node
	// number is that of the real register, or negative if there is none.
	number int

	weight      float64
	first, last int
}

func (n *node) root() *node {
	for n.merged != nil {
		n = n.merged
	}
	return n
}

// An allocation has a node for each virtual register that the code names.
type allocation []*node

func (a allocation) of(r *reg) *node { return a[r.id].root() }

// allocate colors the graph of registers that are live together. Words that get no register are spilled, but vectors never:
// if they do not fit, it returns by about how many.
func allocate(code []*inst, regs int) (a allocation, lacking int) {
	a = make(allocation, regs)
	order := a.weigh(code)
	if lacking = a.connect(code) - vectorRegisters; lacking > 0 {
		return nil, lacking
	}
	a.coalesce(code)
	order = slices.DeleteFunc(order, func(n *node) bool { return n.merged != nil })
	slices.SortStableFunc(order, func(x, y *node) int {
		if x.class == generalClass && y.class == generalClass {
			return cmp.Compare(y.weight, x.weight)
		}
		return cmp.Or(cmp.Compare(x.class, y.class), len(y.list)-len(x.list))
	})
	for _, n := range order {
		if n.number < 0 && !a.color(n) && n.class == vectorClass {
			return nil, 1
		}
	}
	return a, 0
}

// weigh makes the nodes, and returns them in order of appearance. Short lives in deep loops weigh most.
func (a allocation) weigh(code []*inst) (order []*node) {
	depth := make([]int, len(code))
	for _, s := range loops(code) {
		for i := s.first; i <= s.last; i++ {
			depth[i]++
		}
	}
	reached, aside := map[string]int{}, false
	for i, in := range code {
		if aside { // what is out of line runs as often as the branch to it
			if depth[i] = depth[i-1]; code[i-1].role == jump {
				depth[i] = reached[in.target]
			}
		}
		reached[in.target], aside = depth[i], aside || in.returns()
		for _, r := range slices.Concat(in.in, in.out) {
			if a[r.id] == nil {
				a[r.id] = &node{reg: r, number: -1, first: i}
				order = append(order, a[r.id])
			}
			a[r.id].weight, a[r.id].last = a[r.id].weight+math.Ldexp(1, 3*depth[i]), i
		}
	}
	for _, n := range order {
		n.weight /= math.Log2(float64(n.last-n.first) + 2)
	}
	return order
}

// connect finds the nodes that cannot share a register, and returns the most vectors that are live at once.
func (a allocation) connect(code []*inst) (pressure int) {
	separate := func(x, y *node) {
		if x != y && x.class == y.class {
			x.others, y.others = append(x.others, y), append(y.others, x)
		}
	}
	eachLive(code, len(a), func(in *inst, live set) {
		for _, r := range in.out {
			vectors := 0
			for id := range live.ids() {
				if !in.copies || id != in.in[0].id {
					separate(a[r.id], a[id])
					if a[id].class == vectorClass {
						vectors++
					}
				}
			}
			pressure = max(pressure, vectors)
			for _, operand := range in.in {
				if in.tied && operand != in.in[len(in.in)-1] { // which the copy into the result must not overwrite
					separate(a[r.id], a[operand.id])
				}
			}
		}
	})
	return pressure
}

// coalesce merges the two sides of each move of a vector, where it can. Words only prefer each other's registers:
// a loop has copies of them, so that they can be spilled elsewhere.
func (a allocation) coalesce(code []*inst) {
	var moves [][2]*node
	for _, in := range code {
		for i, r := range in.in {
			if !in.chooses && !in.copies && (!in.tied || i < len(in.in)-1) {
				continue
			}
			from, to := a[r.id], a[in.out[0].id]
			if from.partners, to.partners = append(from.partners, to), append(to.partners, from); !in.chooses && r.class == vectorClass {
				moves = append(moves, [2]*node{from, to})
			}
		}
	}
	slices.SortStableFunc(moves, func(x, y [2]*node) int {
		return cmp.Compare(min(y[0].weight, y[1].weight), min(x[0].weight, x[1].weight))
	})
	for _, move := range moves {
		x, y := move[0].root(), move[1].root()
		if y.list != nil || x.list == nil && y.first < x.first {
			x, y = y, x
		}
		if x != y && y.list == nil && !slices.ContainsFunc(y.others, func(other *node) bool { return other.root() == x }) {
			y.merged, x.others, x.partners = x, append(x.others, y.others...), append(x.partners, y.partners...)
		}
	}
}

func (n *node) free() uint32 {
	free := available[n.class]
	for _, other := range n.others {
		if taken := other.root().number; taken >= 0 {
			free &^= 1 << taken
		}
	}
	return free
}

// color gives a register to n, and to the rest of its list. It reports whether there is one.
func (a allocation) color(n *node) bool {
	row := []*reg{n.reg}
	if n.list != nil {
		row = n.list
	}
	starts := uint32(math.MaxUint32)
	for i, r := range row {
		starts &= a.of(r).free() >> i
	}
	if starts == 0 {
		return false
	}
	start := bits.TrailingZeros32(starts)
	for _, partner := range n.partners {
		if liked := partner.root().number - slices.Index(row, n.reg); liked >= 0 && starts>>liked&1 == 1 {
			start = liked
			break
		}
	}
	for i, r := range row {
		a.of(r).number = start + i
	}
	return true
}
