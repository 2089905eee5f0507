// Command hunt compares ninjago with go build on generated loops. See docs/testing.md.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/ninjago-dev/ninjago/internal/loopgen"
)

var (
	loops      = flag.Int("loops", 10_000, "number of loop nests")
	seed       = flag.Uint64("seed", 1, "seed of the first nest; the others follow it")
	tiled      = flag.Bool("tiled", false, "generate only products, stencils and solves, for the scheduler of whole nests")
	arrays     = flag.Bool("arrays", false, "generate only whole-array expressions and nests on views of runtime/array")
	trees      = flag.Bool("trees", false, "generate only expression trees, for partial evaluation")
	fusing     = flag.Bool("fusing", false, "generate only short loops whose products reach sums, for targets where gc fuses them")
	pages      = flag.Bool("pages", false, "lay operands across pages, and fail if one is touched that the source leaves alone")
	arch       = flag.String("arch", runtime.GOARCH, "build for this `GOARCH`, and run under qemu if it is not this machine's")
	perProgram = flag.Int("per-program", 500, "nests in one program")
	inputs     = flag.Int("inputs", 24, "inputs for each nest")
	skipCost   = flag.Bool("skip-cost", true, "skip ninjago's cost model, so that short loops reach the kernels too")
	eachMethod = flag.Bool("each-method", false, "build every nest under every versioning method, not under one")
	surveys    = flag.Int("surveys", 10, "programs whose loops are also counted by status and method, which repeats ninjago's work")
	only       = flag.Int("setting", -1, "build with this `number` in the cycle of settings only")
	ninjago    = flag.String("ninjago", "", "the `command` to test (default: built from this checkout)")
	out        = flag.String("out", ".", "`directory` for the shrunk failures")
	most       = flag.Int("failures", 3, "stop after this many failures")
	shrink     = flag.Bool("shrink", true, "shrink each failure before it is written")
	replay     = flag.String("replay", "", "run this shrunk `file` under every setting, and nothing else")
	show       = flag.Bool("print", false, "print the nests, and run nothing")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if flag.NArg() > 0 || min(*loops, *perProgram, *inputs) < 1 || *only >= len(loopgen.Settings(*arch, false)) {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() (err error) {
	if *show {
		var cases []loopgen.Case
		for i := range uint64(*loops) {
			cases = append(cases, generate(*seed+i))
		}
		fmt.Print(loopgen.Source(cases))
		return nil
	}
	dir, err := os.MkdirTemp("", "loopgen")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	command, err := findNinjago(dir)
	if err != nil {
		return err
	}
	runner, err := loopgen.NewRunner(command, filepath.Join(dir, "module"))
	if err != nil {
		return err
	}
	settings := loopgen.Settings(*arch, *skipCost)
	if *only >= 0 {
		settings = settings[*only:][:1]
	}
	if *pages {
		settings = loopgen.WithPages(settings)
	}
	if *replay != "" {
		return replayFile(runner, settings)
	}
	return hunt(runner, settings)
}

func generate(seed uint64) loopgen.Case {
	if *arrays {
		return loopgen.GenerateArrays(seed)
	}
	if *trees {
		return loopgen.GenerateTrees(seed)
	}
	if *fusing {
		return loopgen.GenerateFusing(seed)
	}
	if *tiled {
		return loopgen.GenerateTiled(seed)
	}
	if *pages {
		return loopgen.GeneratePaged(seed)
	}
	return loopgen.Generate(seed)
}

func findNinjago(dir string) (string, error) {
	if *ninjago != "" {
		path, err := exec.LookPath(*ninjago)
		if err != nil {
			return "", err
		}
		return filepath.Abs(path)
	}
	path := filepath.Join(dir, "ninjago.exe")
	if output, err := exec.Command("go", "build", "-o", path, "github.com/ninjago-dev/ninjago/cmd/ninjago").CombinedOutput(); err != nil {
		return "", fmt.Errorf("building ninjago: %w\n%s", err, output)
	}
	return path, nil
}

func replayFile(runner *loopgen.Runner, settings []loopgen.Setting) error {
	source, err := os.ReadFile(*replay)
	if err != nil {
		return err
	}
	for i, s := range settings {
		if !slices.Contains(settings[:i], s) {
			err = errors.Join(err, runner.Replay(string(source), s))
		}
	}
	return err
}

func hunt(runner *loopgen.Runner, settings []loopgen.Setting) error {
	campaign := loopgen.Campaign{
		Generate: generate, FirstSeed: *seed, Cases: *loops, PerProgram: *perProgram, Inputs: *inputs,
		EachMethod: *eachMethod, OwnChoice: *tiled || *arrays || *fusing, Settings: settings, Surveys: *surveys,
	}
	start, lastWord := time.Now(), time.Now()
	var failures []error
	summary, err := runner.Hunt(campaign, func(sum *loopgen.Summary, failure *loopgen.Failure) bool {
		if failure != nil {
			failures = append(failures, save(runner, *failure))
		}
		if time.Since(lastWord) > 30*time.Second {
			log.Printf("%d nests so far", sum.Cases)
			lastWord = time.Now()
		}
		return len(failures) < *most
	})
	fmt.Printf("%v\n%v\n", summary, time.Since(start).Round(time.Second))
	return errors.Join(append(failures, err)...)
}

// save shrinks a failure and writes it to a file. Its error says where that is.
func save(runner *loopgen.Runner, failure loopgen.Failure) error {
	log.Printf("seed %d fails with %v: %s", failure.Case.Seed, failure.Setting, failure.Detail)
	small := failure
	var shrinkErr error
	if *shrink {
		small, shrinkErr = runner.Shrink(failure)
	}
	path := filepath.Join(*out, small.Case.Name+".go.txt")
	if err := os.WriteFile(path, []byte(small.Test()), 0o666); err != nil {
		return err
	}
	return errors.Join(fmt.Errorf("seed %d fails: see %s", failure.Case.Seed, path), shrinkErr)
}
