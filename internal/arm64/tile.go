package arm64

import (
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/tile"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// Unit describes NEON to the lowering of a loop.
var Unit = vector.Unit{SortsMembers: true, Saturates: true, LacksMasks: true, RoundsAway: true, HasExtremes: true}

// Machines describe it to the scheduler. Vectors of two registers share their addresses, loads and stores.
// Those of one are for a body that would not fit otherwise.
var Machines = []tile.Machine{
	{VectorBytes: 2 * registerBytes, Registers: vectorRegisters / 2, Pace: 1.5},
	{VectorBytes: registerBytes, Registers: vectorRegisters, Pace: 0.75},
}

// SelectTile generates the kernel of t, in the best shape that fits the registers.
func SelectTile(t *tile.Tile) (code *Code, p *vector.Program, refusal *remark.Refusal) {
	family, refusal := vector.NewFamily(t, Unit, Machines[0])
	if refusal != nil {
		return nil, nil, refusal
	}
	for _, m := range Machines {
		p, refusal = family.Best(m, func(p *vector.Program) (refusal *remark.Refusal) {
			code, refusal = generateProgram(p, vector.PreemptibleFrame)
			return refusal
		})
		if refusal == nil || refusal.Reason != remark.Registers {
			break
		}
	}
	return code, p, refusal
}
