package arm64

import (
	"encoding/binary"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/arch/arm64/arm64asm"
)

// Each set of registers has ones and zeros in every bit of every field, between them.
var registerSets = [][]int{{0, 0, 0}, {30, 31, 31}, {21, 10, 5}, {10, 21, 26}}

func TestEncodedOps(t *testing.T) {
	for _, o := range encoded {
		for size := 1; size <= 8; size *= 2 {
			for _, variant := range variants(o, size) {
				for _, numbers := range registerSets {
					operands := len(o.shapes) - 1
					in := variant.instruction(make([]*reg, operands)...)
					checkLine(t, in.format(numbers[:operands], numbers[2:]), true)
				}
			}
		}
	}
}

// variants returns o at one size, with each half and each count that it takes.
func variants(o *op, size int) (all []operation) {
	counts := []int{0}
	if o.counts {
		counts = nil
		for n := 1; n < 8*size || n == 8*size && o != shll.signed && o != shll.unsigned; n++ {
			counts = append(counts, n)
		}
	}
	for _, count := range counts {
		if o.sizes&size != 0 {
			if all = append(all, operation{o, size, count, false}); slices.Contains(o.shapes, half) {
				all = append(all, operation{o, size, count, true})
			}
		}
	}
	return all
}

func TestEncodedLaneStores(t *testing.T) {
	for members := 2; members <= 4; members++ {
		for size := 1; size <= 8; size *= 2 {
			for at := 0; at < registerBytes; at += size {
				for _, step := range []*reg{nil, {}} {
					for _, first := range []int{0, 10, 21, 28} {
						numbers := []int{28 - first}
						for i := range members {
							numbers = append(numbers, first+i)
						}
						in := laneStore(&reg{}, step, size, at, make([]*reg, members))
						checkLine(t, in.format(append(numbers, first/2+3), nil), false)
					}
				}
			}
		}
	}
}

var (
	encodedLine = regexp.MustCompile(`^WORD \$(0x[0-9a-f]{8}) // V(\w+)(?:\.P)? (.*)$`)
	goLanes     = regexp.MustCompile(`\.([BHSD])(\d+)`)
	goList      = regexp.MustCompile(`^\[(V\d+\.\w)(?:.*, )(V\d+\.\w)\](\[\d+\]), \(R(\d+)\)(?:\(R(\d+)\))?$`)
)

// checkLine compares the comment of a line, which is in Go's syntax, with what the disassembler reads in its word.
func checkLine(t *testing.T, line string, onRegisters bool) {
	t.Helper()
	parts := encodedLine.FindStringSubmatch(line)
	if parts == nil {
		t.Fatalf("%q is not a word with its mnemonic", line)
	}
	word, _ := strconv.ParseUint(parts[1], 0, 32)
	decoded, err := arm64asm.Decode(binary.LittleEndian.AppendUint32(nil, uint32(word)))
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	var want string
	if onRegisters {
		operands := strings.Split(goLanes.ReplaceAllString(strings.ReplaceAll(parts[3], "$", "#"), ".$2$1"), ", ")
		slices.Reverse(operands)
		want = strings.Join(operands, ", ")
	} else {
		list, between := goList.FindStringSubmatch(parts[3]), "-"
		if parts[2] == "ST2" {
			between = ", "
		}
		if want = fmt.Sprintf("{%s%s%s}%s, [X%s]", list[1], between, list[2], list[3], list[4]); list[5] != "" {
			want += ", X" + list[5]
		}
	}
	if want = parts[2] + " " + want; decoded.String() != want {
		t.Errorf("%s\nis %v, not %s", line, decoded, want)
	}
}
