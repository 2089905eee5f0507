package tile

import "github.com/ninjago-dev/ninjago/internal/loop"

const (
	// scratchLimit is the most scratch memory of a round, and rowLimit the most row pointers. Both are on the stack.
	scratchLimit = 127 << 10
	rowLimit     = 16000
	// parallelRows is the fewest rows that a goroutine should pack for.
	parallelRows = 48
)

// Finish completes the guard, once every tile has reserved its memory.
func (p *Plan) Finish() {
	b := p.IR.Builder()
	p.ScratchBytes = b.Int64(p.Expanded)
	for _, t := range p.Tiles() {
		if p.ScratchBytes.Is(0) {
			p.ScratchBytes = t.ScratchBytes
		} else {
			p.ScratchBytes = b.Do(loop.Max, p.ScratchBytes, t.ScratchBytes)
		}
	}
	p.Guard(b.Do(loop.Le, p.ScratchBytes, b.Int64(scratchLimit)))
	if !p.OneRound {
		p.Guard(b.Do(loop.Le, p.RowCount, b.Int64(rowLimit)))
	}
	p.Seal()
}

// Grain returns the number of iterations of the root of which each goroutine should get a multiple.
func (p *Plan) Grain() int {
	grain := 1
	for _, t := range p.Tiles() {
		switch {
		case t.Lanes == p.Root:
			grain = max(grain, t.Chosen.Panel())
		case t.Rows == p.Root && t.Chosen.Rows > 1:
			grain = max(grain, parallelRows)
		}
	}
	return grain
}
