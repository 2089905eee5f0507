// Package harness is the driver inside every generated program. It calls each case with
// inputs made from the case's seed, and prints a digest of all that the call left behind.
//
// Its source is copied next to the cases, so it imports the standard library alone.
// Every file turns ninjago off: the judge must not be the one on trial.
//
//ninjago:off
package harness

import (
	"fmt"
	"os"
	"runtime/debug"
	"strconv"
	_ "unsafe" // for go:linkname
)

// Case is a function, and what it takes to make its arguments.
type Case struct {
	Name string
	// Func is a function of any signature. Params describes its parameters, and the globals that it uses.
	Func   any
	Params []Param
	Seed   uint64
	// Depth is that of the deepest nest, and limits the size of the inputs.
	Depth int
	// Axes, if there are any, decide the size instead.
	Axes []Axis
}

// Param is a parameter or, if Global points to one, a package-level variable.
type Param struct {
	Name string
	Role Role
	// Shape lists an operand's dimensions, or gives the value of an integer. Each digit stands for the extent
	// of an axis, and neighbors add up: "0,12" is a matrix of axis 0 by the sum of axes 1 and 2.
	Shape  string
	Global any
}

// Role says what a parameter is for, so that most of its values let the loop run for a while.
// Each input has a size, from which lengths and limits follow.
type Role uint8

// The roles.
const (
	Data   Role = iota // any values; a slice has about size elements
	Long               // the same, with room for strides and distant offsets
	Square             // the same, with about size*size elements
	Exact              // small whole numbers, whose sums no order can round
	Index              // subscripts, nearly always below size
	Extent             // a trip count, from 0 to size
	Offset             // a small displacement
	Stride             // mostly 1
	Edge               // within size of zero or of a limit of its type
)

// level is the variable in which ninjago's generated code keeps the CPU's best instruction set.
// Lowering it makes one binary run the code for each lesser CPU. Zero makes the program ask the CPU,
// which it does only on its way into a kernel, so a change from zero shows that a kernel was reached.
//
//go:linkname level main.nj_Level
var level uint8

var cases []Case

// Register adds cases to the program.
func Register(more []Case) { cases = append(cases, more...) }

// Main runs the command line, which is one of
//
//	run INPUTS                    a line for each case
//	explain CASE INPUT LEVEL      one call, in full
//
// The word "pages" after either turns on the page oracle.
func Main() {
	debug.SetPanicOnFault(true)
	paged = os.Args[len(os.Args)-1] == "pages"
	number := func(i int) int {
		n, err := strconv.Atoi(os.Args[i])
		if err != nil {
			panic(err)
		}
		return n
	}
	if os.Args[1] == "explain" {
		level = uint8(number(4))
		fmt.Print(call(&cases[number(2)], number(3)).explain())
		return
	}
	for i := range cases {
		fmt.Printf("%s\n", run(&cases[i], number(2)))
	}
}

// run returns a case's line: its name, how many calls reached a kernel, how many panicked, and a digest
// for each input. The digests come first for this CPU, and then for each lower level from 1 up.
// Commas join to each the pages that the call touched.
func run(c *Case, inputs int) []byte {
	var digests []byte
	var best uint8
	kernels, panics := 0, 0
	for forced := uint8(0); forced == 0 || forced < best; forced++ {
		for input := range inputs {
			level = forced
			o := call(c, input)
			digests = strconv.AppendUint(append(digests, ' '), o.digest(), 36)
			for _, page := range o.pages {
				digests = append(append(digests, ','), page...)
			}
			if forced == 0 && level != 0 {
				best = level
				kernels++
			}
			if forced == 0 && o.panicked != "" {
				panics++
			}
		}
	}
	return fmt.Appendf(nil, "%s %d %d%s", c.Name, kernels, panics, digests)
}
