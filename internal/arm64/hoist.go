package arm64

import (
	"cmp"
	"slices"
)

// prune drops the instructions whose results nothing needs, and the labels that nothing jumps to.
func prune(code []*inst, regs int) []*inst {
	needed, targets := make([]bool, regs), map[string]bool{}
	stays := func(in *inst) bool {
		return in.role > ordered || slices.ContainsFunc(in.out, func(r *reg) bool { return needed[r.id] })
	}
	for changed := true; changed; {
		changed = false
		for _, in := range slices.Backward(code) {
			if in.role == branch || in.role == jump {
				targets[in.target] = true
			}
			for _, r := range in.in {
				if !needed[r.id] && stays(in) {
					needed[r.id], changed = true, true
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(code), func(in *inst) bool { return !stays(in) || in.role == mark && !targets[in.target] })
}

// A span is the instructions from a label up to and including the last branch back to it.
type span struct{ first, last int }

// loops returns those before the return, in the order of their ends.
func loops(code []*inst) (spans []span) {
	labels := map[string]int{}
	for i, in := range code {
		switch at, behind := labels[in.target]; {
		case in.role == mark:
			labels[in.target] = i
		case in.returns():
			return spans
		case behind:
			spans = append(slices.DeleteFunc(spans, func(s span) bool { return s.first == at }), span{at, i})
		}
	}
	return spans
}

func innermost(code []*inst) (spans []span) {
	all := loops(code)
	for i, s := range all {
		if i == 0 || all[i-1].first < s.first {
			spans = append(spans, s)
		}
	}
	return spans
}

// hoist computes before each innermost loop what does not change in it, in at most budget vector registers.
// It returns the new code, and the most registers that a loop would like.
func (b *builder) hoist(code []*inst, budget int) (hoisted []*inst, wanted int) {
	done := 0
	for _, s := range innermost(code) {
		h := &hoisting{builder: b, firsts: map[*reg]*reg{}, defs: map[*reg]*inst{}, copies: map[*reg]*reg{}}
		body, taken := code[s.first:s.last+1], 0
		for _, def := range h.invariants(body) {
			if def.out[0].class == vectorClass {
				if taken += len(def.out); taken > budget {
					continue
				}
			}
			h.copyOf(def.out[0])
			h.chosen = append(h.chosen, def)
		}
		hoisted = append(append(hoisted, code[done:s.first]...), h.before...)
		for _, in := range body {
			hoisted = append(hoisted, h.substitute(in))
		}
		done, wanted = s.last+1, max(wanted, taken)
	}
	return prune(append(hoisted, code[done:]...), b.regs), wanted
}

// hoisting is the state for one loop.
type hoisting struct {
	*builder
	// firsts maps each invariant result to the first one that is computed alike, and defs that to its instruction.
	firsts map[*reg]*reg
	defs   map[*reg]*inst
	// copies maps those to the results of before.
	copies         map[*reg]*reg
	before, chosen []*inst
}

// invariants returns the instructions that do not change and feed others that do, those with the most uses first.
func (h *hoisting) invariants(body []*inst) (roots []*inst) {
	writes, uses, alike := map[*reg]int{}, map[*inst]int{}, map[computation]*inst{}
	for _, in := range body {
		for _, r := range in.out {
			writes[r]++
		}
	}
	for _, in := range body {
		if in.role == pure && writes[in.out[0]] == 1 && !slices.ContainsFunc(in.in, func(r *reg) bool { return writes[r] > 0 && h.firsts[r] == nil }) {
			key := computation{text: in.text}
			for i, r := range in.in {
				key.in[i] = cmp.Or(h.firsts[r], r)
			}
			alike[key] = cmp.Or(alike[key], in)
			for i, r := range in.out {
				h.firsts[r], h.defs[r] = alike[key].out[i], in
			}
			continue
		}
		for _, r := range in.in {
			if def := h.defs[h.firsts[r]]; def != nil {
				if uses[def]++; uses[def] == 1 {
					roots = append(roots, def)
				}
			}
		}
	}
	slices.SortStableFunc(roots, func(x, y *inst) int { return uses[y]/len(y.out) - uses[x]/len(x.out) })
	return roots
}

// copyOf returns a register that holds r before the loop.
func (h *hoisting) copyOf(r *reg) *reg {
	first := h.firsts[r]
	if first == nil {
		return r
	}
	if def := h.defs[first]; h.copies[first] == nil {
		in := *def
		in.in, in.out, in.share = nil, h.newList(len(def.out)), 0
		for _, operand := range def.in {
			in.in = append(in.in, h.copyOf(operand))
		}
		for i, result := range def.out {
			h.copies[result], in.out[i].class = in.out[i], result.class
		}
		h.before = append(h.before, &in)
	}
	return h.copies[first]
}

func (h *hoisting) substitute(in *inst) *inst {
	changed := *in
	changed.in = slices.Clone(in.in)
	for i, r := range in.in {
		if first := h.firsts[r]; first != nil && slices.Contains(h.chosen, h.defs[first]) {
			changed.in[i] = h.copies[first]
		}
	}
	return &changed
}
