// Speedup builds the program in the studio folder with go and with ninjago, runs both, and shows
// the speed-up. It fails if their results differ in any bit.
//
// From the root of the checkout:
//
//	go run ./examples/speedup
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const (
	module  = "github.com/ninjago-dev/ninjago"
	example = module + "/examples/speedup/studio"
)

func main() {
	ninjago := flag.String("ninjago", "", "the compiler's `binary` (default: build it from this checkout)")
	flag.Parse()
	if err := run(*ninjago); err != nil {
		fmt.Fprintln(os.Stderr, "speedup:", err)
		os.Exit(1)
	}
}

func run(ninjago string) (err error) {
	dir, err := os.MkdirTemp("", "speedup")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()

	// Windows needs the suffix, and other systems do not mind it.
	binary := func(name string) string { return filepath.Join(dir, name+".exe") }
	if ninjago == "" {
		fmt.Println("Building ninjago...")
		ninjago = binary("ninjago")
		if _, err := output("go", "build", "-o", ninjago, module+"/cmd/ninjago"); err != nil {
			return err
		}
	}
	fmt.Println("Building and running examples/speedup/studio with go...")
	plain, err := buildAndRun(binary("plain"), "go")
	if err != nil {
		return err
	}
	fmt.Println("Building and running it with ninjago...")
	optimized, err := buildAndRun(binary("optimized"), ninjago, "--werror")
	if err != nil {
		return err
	}
	return compare(os.Stdout, plain, optimized)
}

// job is one line of the example's output.
type job struct {
	name string
	time time.Duration
	hash string
}

func buildAndRun(binary, compiler string, flags ...string) ([]job, error) {
	args := append([]string{"build"}, flags...)
	if _, err := output(compiler, append(args, "-o", binary, example)...); err != nil {
		return nil, err
	}
	text, err := output(binary)
	if err != nil {
		return nil, err
	}
	var jobs []job
	for line := range strings.Lines(text) {
		var j job
		if _, err := fmt.Sscan(line, &j.name, &j.time, &j.hash); err != nil {
			return nil, fmt.Errorf("reading %q: %w", line, err)
		}
		jobs = append(jobs, j)
	}
	return jobs, nil
}

func output(name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", cmd, err)
	}
	return string(out), nil
}

// compare writes the table, and returns an error unless every result is equal.
func compare(w io.Writer, plain, optimized []job) error {
	if len(plain) != len(optimized) {
		return fmt.Errorf("one build ran %d jobs and the other %d", len(plain), len(optimized))
	}
	var differences error
	table := fmt.Sprintf("\n%-16s %12s %12s %9s  %s\n", "job", "go, µs", "ninjago, µs", "speed-up", "results")
	for i, p := range plain {
		o, verdict := optimized[i], "equal, bit for bit"
		if p.hash != o.hash {
			verdict = "DIFFERENT"
			differences = errors.Join(differences, fmt.Errorf("the results of %s differ", p.name))
		}
		table += fmt.Sprintf("%-16s %12.1f %12.1f %8.1fx  %s\n",
			p.name, 1e6*p.time.Seconds(), 1e6*o.time.Seconds(), p.time.Seconds()/o.time.Seconds(), verdict)
	}
	_, err := io.WriteString(w, table)
	return errors.Join(differences, err)
}
