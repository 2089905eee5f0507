package count

import (
	"cmp"
	"debug/elf"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"sort"
	"strings"

	"github.com/ninjago-dev/ninjago/bench/internal/worker"
)

const instructionSize = 4

// program is the code of a worker's binary.
type program struct {
	// sections hold the code, by their addresses.
	sections map[uint64][]byte
	// functions are in order of address.
	functions []elf.Symbol
	mark      uint64
	isGo      bool
}

func readProgram(name string) (*program, error) {
	file, err := elf.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	p := &program{sections: map[uint64][]byte{}, isGo: file.Section(".gopclntab") != nil}
	for _, s := range file.Sections {
		if s.Flags&elf.SHF_EXECINSTR != 0 {
			if p.sections[s.Addr], err = s.Data(); err != nil {
				return nil, err
			}
		}
	}
	symbols, err := file.Symbols()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	p.functions = slices.DeleteFunc(symbols, func(s elf.Symbol) bool { return elf.ST_TYPE(s.Info) != elf.STT_FUNC })
	slices.SortFunc(p.functions, func(a, b elf.Symbol) int { return cmp.Compare(a.Value, b.Value) })
	i := slices.IndexFunc(p.functions, func(s elf.Symbol) bool { return worker.IsMark(s.Name) })
	if i < 0 {
		return nil, fmt.Errorf("%s is no worker", name)
	}
	p.mark = p.functions[i].Value
	return p, nil
}

// profile returns the instructions at the addresses that have counts.
func (p *program) profile(counts map[uint64]int) (profile Profile, _ error) {
	for _, address := range slices.Sorted(maps.Keys(counts)) {
		word, ok := p.word(address)
		if !ok { // the system's own code, which reads the clock
			continue
		}
		next := sort.Search(len(p.functions), func(i int) bool { return p.functions[i].Value > address })
		if name := p.functions[max(next-1, 0)].Name; !p.isGo || !isHousekeeping(name) {
			profile = append(profile, Instruction{name, address, word, counts[address]})
		}
	}
	if len(profile) == 0 {
		return nil, fmt.Errorf("none of the %d instructions that ran is the program's", len(counts))
	}
	return profile, nil
}

func (p *program) word(address uint64) (uint32, bool) {
	for start, code := range p.sections {
		if offset := address - start; offset < uint64(len(code)) {
			return binary.LittleEndian.Uint32(code[offset:]), true
		}
	}
	return 0, false
}

// isHousekeeping reports whether a function of a Go program is the runtime's, and does no work for its caller.
// The scheduler runs whenever it likes.
func isHousekeeping(function string) bool {
	startsWith := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(function, prefix) })
	}
	return (startsWith("runtime.", "internal/runtime/", "internal/abi.") || !strings.Contains(strings.TrimSuffix(function, ".abi0"), ".")) &&
		!startsWith("runtime.memmove", "runtime.memclr", "runtime.memequal", "runtime.duff", "runtime.complex")
}
