// Bench compares ninjago with go build, C compilers and gonum's assembly. README.md gives the method.
package main

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

var sections = map[string]func(*bench) error{
	"abstractions": (*bench).abstractions,

	"instructions": (*bench).instructions,

	"kernels": (*bench).kernels,
	"mixed":   (*bench).mixed,
	"short":   (*bench).short,
	"methods": (*bench).methods,
	"regions": (*bench).regions,
	"nests":   (*bench).nests,
	"matmul":  (*bench).matmul,
	"gemm":    (*bench).gemm,
	"fortran": (*bench).fortran,
	"gonum":   (*bench).gonum,
	"jobs":    (*bench).jobs,
	"field":   (*bench).field,
	"build":   (*bench).build,
	"scaling": (*bench).scaling,
}

// settings are the flags.
type settings struct {
	sections []string
	compiler string
	options  toolchain.Options
	filter   *regexp.Regexp
	size     size
	n        int
	noC      bool
	budget   time.Duration
	layouts  int
	skew     int

	listLoops bool
	chartFile string

	fieldSettings
}

type size string

const (
	allSizes size = "all"
	small    size = "small"
	large    size = "large"
)

// bench is one run.
type bench struct {
	settings
	tools   *toolchain.Tools
	targets []string // a line for each target of the sections run so far
	charted []*charted
}

func main() {
	if err := run(parseFlags()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(s settings) error {
	tools, err := toolchain.New(s.compiler, s.options)
	if err != nil {
		return err
	}
	b := &bench{settings: s, tools: tools}
	fmt.Printf("%s on %s, --fp=%s", tools.Version, tools.Arch, tools.FP)
	if tools.ISA != toolchain.Best {
		fmt.Printf(" --isa=%s", tools.ISA)
	}
	fmt.Println()
	for _, name := range s.sections {
		fmt.Println()
		if err := sections[name](b); err != nil {
			return err
		}
	}
	if len(b.targets) > 0 {
		fmt.Printf("\nTargets, over the rows above:\n%s\n", strings.Join(b.targets, "\n"))
	}
	if s.chartFile != "" {
		return b.writeChart()
	}
	return nil
}

func parseFlags() settings {
	s := settings{sections: []string{"kernels"}, options: toolchain.Options{FP: toolchain.Strict}, size: allSizes}
	names := slices.Sorted(maps.Keys(sections))
	flag.Func("section", "comma-separated `list` of "+strings.Join(names, ", ")+", or all (default kernels)", func(list string) error {
		if list == "all" {
			s.sections = names
			return nil
		}
		s.sections = strings.Split(list, ",")
		for _, name := range s.sections {
			if err := oneOf(name, names); err != nil {
				return err
			}
		}
		return nil
	})
	s.filter = regexp.MustCompile("")
	flag.Func("run", "measure only the rows whose names match `regexp`, ignoring case", func(expr string) (err error) {
		s.filter, err = regexp.Compile("(?i)" + expr)
		return err
	})
	choice(&s.options.FP, "fp", "floating-point `mode`", toolchain.Strict, toolchain.FMA, toolchain.Fast)
	choice(&s.options.ISA, "isa", "widest instruction `set`", toolchain.Scalar, toolchain.AVX2, toolchain.AVX512, toolchain.NEON)
	choice(&s.size, "size", "`which` sizes to run, in cache or out of it", allSizes, small, large)
	flag.IntVar(&s.n, "n", 0, "measure only the rows whose n is this `number`")
	flag.BoolVar(&s.noC, "no-c", false, "leave out gcc and clang")
	flag.StringVar(&s.compiler, "ninjago", "", "the compiler's `binary` (default: build ../cmd/ninjago)")
	flag.DurationVar(&s.budget, "time", 0, "how long to measure each row (default: the section's own)")
	flag.IntVar(&s.layouts, "layouts", 0, "average Go builds over `n` code layouts, up to 16 (default: 1, but 4 for methods and tiny matrices, and 8 for short)")
	flag.IntVar(&s.skew, "skew", 0, "start each operand `n` elements past a cache line")
	flag.StringVar(&s.chartFile, "chart", "", "draw the means of the kernels, mixed, nests and fortran sections in an SVG `file`")
	flag.BoolVar(&s.listLoops, "loops", false, "in the instructions section, list the hot loops of ninjago and clang")
	flag.IntVar(&s.rounds, "rounds", 5, "in the field section, time each benchmark `n` times")
	flag.BoolVar(&s.noTests, "no-tests", false, "in the field section, leave out the packages' tests")
	flag.BoolVar(&s.noProfile, "no-profile", false, "in the field section, leave out the profiles and the ranking of reasons")
	flag.BoolVar(&s.listBenchmarks, "benchmarks", false, "in the field section, list each benchmark")
	flag.IntVar(&s.topLoops, "top", 5, "in the field section, list `n` loops for each reason")
	flag.StringVar(&s.jsonFile, "json", "", "write the results of the field section to a `file`")
	flag.Parse()
	if flag.NArg() > 0 || s.layouts < 0 || s.layouts > 16 || s.skew < 0 || s.topLoops < 0 || s.rounds < 1 {
		fmt.Fprintln(os.Stderr, "bench takes only flags, with -layouts from 1 to 16, -skew and -top from 0 up, and -rounds from 1 up")
		flag.Usage()
		os.Exit(2)
	}
	return s
}

// choice defines a flag that takes one of a few words.
func choice[T ~string](value *T, name, usage string, choices ...T) {
	usage = fmt.Sprintf("%s, one of %v", usage, choices)
	if *value != "" {
		usage += fmt.Sprintf(" (default %s)", *value)
	}
	flag.Func(name, usage, func(word string) error {
		*value = T(word)
		return oneOf(*value, choices)
	})
}

func oneOf[T ~string](word T, choices []T) error {
	if !slices.Contains(choices, word) {
		return fmt.Errorf("choose one of %v", choices)
	}
	return nil
}
