package vector

import (
	"cmp"
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// A span is the steps from one position up to and including another.
type span struct{ first, last int }

// loops returns the span of each backward jump, the innermost first.
func (p *Program) loops() (loops []span) {
	labels := map[*Label]int{}
	for i, step := range p.Steps {
		switch step := step.(type) {
		case *Label:
			labels[step] = i
		case *Jump:
			if at, behind := labels[step.To]; behind {
				loops = slices.DeleteFunc(loops, func(l span) bool { return l.first == at })
				loops = append(loops, span{at, i})
			}
		}
	}
	return loops
}

// across extends a lifetime to the end of each loop that it reaches into.
func (s span) across(loops []span) span {
	for _, l := range loops {
		if s.first < l.first && l.first <= s.last {
			s.last = max(s.last, l.last)
		}
	}
	return s
}

// Lifetimes says when the results of instructions need their registers.
type Lifetimes struct {
	// Shares maps an instruction to the earlier one whose register it must use.
	Shares map[*Inst]*Inst
	// Dies holds for each step the instructions, none of which is in Shares, whose registers it is the last to need.
	Dies [][]*Inst
}

// Owner returns the instruction whose register holds in.
func (l Lifetimes) Owner(in *Inst) *Inst { return cmp.Or(l.Shares[in], in) }

// Lifetimes computes each new value of a variable in the variable's own register, where the old one is not needed again.
func (p *Program) Lifetimes() Lifetimes {
	l := Lifetimes{Shares: map[*Inst]*Inst{}, Dies: make([][]*Inst, len(p.Steps))}
	spans, reads, loops := map[*Inst]span{}, map[*Inst][]int{}, p.loops()
	for i, step := range p.Steps {
		if in, ok := step.(*Inst); ok {
			spans[in] = span{i, i}
			for _, arg := range in.Operands() {
				spans[arg], reads[arg] = span{spans[arg].first, i}, append(reads[arg], i)
			}
		}
	}
	for in, s := range spans {
		spans[in] = s.across(loops)
	}
	for at, step := range slices.Backward(p.Steps) { // so an outer loop comes before those in it
		assign, ok := step.(*Inst)
		if !ok || assign.Kind != Assign {
			continue
		}
		variable, top := assign.Args[0], loops[slices.IndexFunc(loops, func(s span) bool { return s.last > at })].first
		// The variable is free from its last use on.
		free := top
		for _, i := range reads[variable] {
			if i < at {
				free = max(free, spans[variable].first, i)
			}
		}
		for i, step := range p.Steps[:at] {
			if _, ok := step.(*Require); ok { // which may skip the assignment, so that the old value is needed
				free = max(free, i)
			}
		}
		for _, inner := range loops {
			if top < inner.first && inner.first <= free && free < inner.last {
				free = inner.last
			}
		}
		for in, end := assign.Args[1], at; in != nil && l.Shares[in] == nil && in.Size == variable.Size && in.Type == variable.Type &&
			spans[in].first >= free && spans[in].last <= end; {
			l.Shares[in], end = l.Owner(variable), spans[in].first
			operands := in.Operands()
			in = nil
			for _, arg := range operands {
				if spans[arg].first == free && spans[arg].last == end {
					in = arg
				}
			}
		}
	}
	for _, step := range p.Steps {
		if in, ok := step.(*Inst); ok && l.Shares[in] != nil {
			owner := l.Shares[in]
			spans[owner] = span{spans[owner].first, max(spans[owner].last, spans[in].last)}
		}
	}
	for _, step := range p.Steps {
		if in, ok := step.(*Inst); ok && in.HasResult() && l.Shares[in] == nil {
			l.Dies[spans[in].last] = append(l.Dies[spans[in].last], in)
		}
	}
	return l
}

// Homes gives as many words as it can one of n general registers, those of the innermost loops first.
// A parameter has its register from the start.
func (p *Program) Homes(n int) map[*Word]int {
	var words []*Word
	spans, weights, loops := map[*Word]span{}, map[*Word]float64{}, p.loops()
	for i, step := range p.Steps {
		weight := 1.0
		for _, l := range loops {
			if l.first <= i && i <= l.last {
				weight *= 8
			}
		}
		for _, w := range Uses(step) {
			if w.Constant {
				continue
			}
			s, known := spans[w]
			if !known {
				if words, s.first = append(words, w), i; w.Param != nil || w == p.Buffer {
					s.first = -1
				}
			}
			spans[w], weights[w] = span{s.first, i}, weights[w]+weight
		}
	}
	for _, w := range words {
		spans[w] = spans[w].across(loops)
		weights[w] /= math.Log2(float64(spans[w].last-spans[w].first) + 2)
	}
	slices.SortStableFunc(words, func(a, b *Word) int { return cmp.Compare(weights[b], weights[a]) })
	homes, taken := map[*Word]int{}, make([][]span, n)
	for _, w := range words {
		s := spans[w]
		if r := slices.IndexFunc(taken, func(busy []span) bool {
			return !slices.ContainsFunc(busy, func(t span) bool { return s.first < t.last && t.first < s.last })
		}); r >= 0 {
			homes[w], taken[r] = r, append(taken[r], s)
		}
	}
	return homes
}

// localize gives each innermost loop its own copy of the words that it only reads. Those can have
// registers there without holding them elsewhere.
func (p *Program) localize() {
	loops := p.loops()
	for i, l := range slices.Backward(loops) {
		if i > 0 && loops[i-1].first > l.first {
			continue
		}
		var copies []Step
		local := map[*Word]*Word{}
		for _, step := range p.Steps[l.first : l.last+1] {
			if c, ok := step.(*Calc); ok {
				local[c.To] = c.To
			}
		}
		for _, step := range p.Steps[l.first : l.last+1] {
			for _, w := range step.words() {
				if *w == nil || (*w).Constant {
					continue
				}
				if local[*w] == nil {
					local[*w] = &Word{}
					copies = append(copies, &Calc{loop.Add, local[*w], *w, &Word{Constant: true}})
				}
				*w = local[*w]
			}
		}
		p.Steps = slices.Insert(p.Steps, l.first, copies...)
	}
}
