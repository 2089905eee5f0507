package toolchain

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// generatedCall matches a call, in a disassembly, of a function that ninjago has written.
var generatedCall = regexp.MustCompile(`\s(?:CALL|JMP) (\S+\.nj\d*_\S+)\(SB\)`)

// CodeSize returns the bytes of a function in a binary, with those of all the generated code that it reaches.
// The function is named by the last element of its package's path, as in "methods.Permute".
func CodeSize(binary, function string) (total int, err error) {
	symbols, err := Output(exec.Command("go", "tool", "nm", "-size", binary))
	if err != nil {
		return 0, err
	}
	sizes := map[string]int{}
	var reached []string
	for line := range strings.Lines(string(symbols)) {
		fields := strings.Fields(line) // address, size, kind and name
		if len(fields) != 4 || !strings.EqualFold(fields[2], "T") {
			continue
		}
		if sizes[fields[3]], err = strconv.Atoi(fields[1]); err != nil {
			return 0, err
		}
		if strings.HasSuffix(fields[3], "/"+function) {
			reached = append(reached, fields[3])
		}
	}
	if len(reached) != 1 {
		return 0, fmt.Errorf("%s has %d functions named %s", binary, len(reached), function)
	}
	for i := 0; i < len(reached); i++ {
		code, err := Output(exec.Command("go", "tool", "objdump", "-s", "^"+regexp.QuoteMeta(reached[i])+"$", binary))
		if err != nil {
			return 0, err
		}
		total += sizes[reached[i]]
		for _, call := range generatedCall.FindAllStringSubmatch(string(code), -1) {
			if !slices.Contains(reached, call[1]) {
				reached = append(reached, call[1])
			}
		}
	}
	return total, nil
}
