// Package listing has gc compile a package as it is written, and reads from its intermediate code how it fused some sums.
package listing

import (
	"bytes"
	"errors"
	"fmt"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// Listing is what gc has made of some sums, and of the operators around them.
type Listing struct {
	// Code holds the floating-point arithmetic of each operator, in all functions that it is written or inlined in.
	Code map[token.Pos][]*Instruction
	// Inlinable holds the functions that gc can inline. Names are as in a traceback, without the package.
	Inlinable map[string]bool
	// Merged holds the operators of which gc has dropped a sum, as it does if another has the same operands in either order.
	Merged map[token.Pos]bool

	// unmerged counts the sums of each operator before the search for common subexpressions.
	unmerged map[token.Pos]int
	// operators holds the one at the end of each line, and read the functions whose code is known.
	operators map[int]token.Pos
	read      map[string]bool
}

// Instruction is a value of gc's SSA form, after lowering.
type Instruction struct {
	Function string
	// ID rises in the order in which the values of an expression are made.
	ID       int
	Kind     Kind
	Operator token.Pos
	// Addend is that of a fused sum, if it comes from one of the operators.
	Addend *Instruction
}

// Kind is a class of instructions.
type Kind uint8

// The kinds. Each may negate.
const (
	Product Kind = iota
	Sum
	FusedSum
)

// Make compiles pkg, given the operators of the sums.
// It takes one run of the compiler if no other than the given functions has any of the sums, and else two.
func Make(pkg *source.Package, sums []token.Pos, functions []string) (_ *Listing, err error) {
	dir, err := os.MkdirTemp("", "ninjago-listing")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	l := &Listing{
		Code: map[token.Pos][]*Instruction{}, Inlinable: map[string]bool{}, Merged: map[token.Pos]bool{},
		unmerged: map[token.Pos]int{}, operators: map[int]token.Pos{}, read: map[string]bool{},
	}
	files, err := l.writeFiles(pkg, sums, dir)
	if err != nil {
		return nil, err
	}
	dumped := map[string]bool{}
	var having []string
	for len(functions) > 0 {
		args := []string{"-S=1", "-m=1"} // without a value they would add to those of the user
		for _, name := range functions {
			args, dumped[name] = append(args, "-d=ssa/opt/dump="+name, "-d=ssa/lower/dump="+name), true
		}
		out, err := pkg.Compiler(dir, append(args, files...))
		if err != nil {
			return nil, fmt.Errorf("gc failed: %w: %s", err, lastMessage(out))
		}
		having = l.readAssembly(string(out), sums)
		functions = slices.DeleteFunc(slices.Clone(having), func(name string) bool { return dumped[name] })
	}
	if err := l.readDumps(dir); err != nil {
		return nil, err
	}
	for _, name := range having {
		if !l.read[name] {
			return nil, fmt.Errorf("gc gave no listing of %s", name)
		}
	}
	for operator, count := range l.unmerged {
		l.Merged[operator] = count > len(slices.DeleteFunc(slices.Clone(l.Code[operator]), func(in *Instruction) bool { return in.Kind == Product }))
	}
	return l, nil
}

func lastMessage(out []byte) []byte {
	out = bytes.TrimSpace(out)
	return out[bytes.LastIndexByte(out, '\n')+1:]
}

var (
	// 0x0078 00120 (a.go:12[a.go:300015])	FMADDD	F3, F4, F0, F3
	assembled = regexp.MustCompile(`:(\d+)\]?\)\tFN?(?:MADD|MSUB|ADD|SUB)[SD]\t`)
	// (+300015) v39 = FMADDD <float64> v38 v79 v93
	lowered = regexp.MustCompile(`\([+-]?(\d+)\) v(\d+) = FN?(MUL|MADD|MSUB|ADD|SUB)[SD] <.*> v(\d+)`)
	// (+300015) v39 = Add64F <float64> v38 v79
	generic = regexp.MustCompile(`\([+-]?(\d+)\) v\d+ = (?:Add|Sub)(?:32|64)F `)
	kinds   = map[string]Kind{"MUL": Product, "ADD": Sum, "SUB": Sum, "MADD": FusedSum, "MSUB": FusedSum}
)

// readAssembly notes what gc can inline, and returns the functions that have one of the sums.
func (l *Listing) readAssembly(out string, sums []token.Pos) []string {
	function, found := "", map[string]bool{}
	for line := range strings.Lines(out) {
		if symbol, _, ok := strings.Cut(line, " STEXT "); ok {
			// The instances of generic functions are of no use, and no flag could name them.
			symbol, _, _ = strings.Cut(symbol, "[")
			_, function, _ = strings.Cut(symbol[strings.LastIndexByte(symbol, '/')+1:], ".")
		} else if _, name, ok := strings.Cut(line, ": can inline "); ok {
			l.Inlinable[strings.TrimSpace(name)] = true
		} else if strings.Contains(line, ")\tF") {
			if match := assembled.FindStringSubmatch(line); match != nil && slices.Contains(sums, l.operators[number(match[1])]) {
				found[function] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // too many digits give a number that means nothing
	return n
}

func (l *Listing) readDumps(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == ".dump" {
			text, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return err
			}
			l.readDump(string(text))
		}
	}
	return nil
}

func (l *Listing) readDump(text string) {
	function, _, _ := strings.Cut(text, " ")
	l.read[function] = true
	values, addends := map[int]*Instruction{}, map[*Instruction]int{}
	for line := range strings.Lines(text) {
		if strings.HasSuffix(line, " DEAD\n") {
			continue
		}
		if match := generic.FindStringSubmatch(line); match != nil {
			l.unmerged[l.operators[number(match[1])]]++
		}
		match := lowered.FindStringSubmatch(line)
		if match == nil {
			continue
		}
		if operator, ok := l.operators[number(match[1])]; ok {
			in := &Instruction{Function: function, ID: number(match[2]), Kind: kinds[match[3]], Operator: operator}
			values[in.ID], addends[in], l.Code[in.Operator] = in, number(match[4]), append(l.Code[in.Operator], in)
		}
	}
	for in, id := range addends {
		if in.Kind == FusedSum {
			in.Addend = values[id]
		}
	}
}
