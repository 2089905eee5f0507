package driver

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/speedup"
)

const defaultRounds = 10

// benchDefaults are the flags of go test that a comparison has unless the user gives others.
var benchDefaults = [][2]string{{"run", "^$"}, {"bench", "."}, {"benchtime", "100ms"}, {"vet", "off"}}

// Bench runs the benchmarks that a line of go test selects, under go and under ninjago in turn. Its -count is the number of rounds.
func Bench(line *gocmd.Line, opts policy.Options, progress io.Writer) (*speedup.Table, error) {
	rounds, err := benchRounds(line) // before GOFLAGS, where -count=1 is a common way to turn the test cache off
	if err != nil {
		return nil, err
	}
	env, err := readEnvironment(line, &opts)
	if err != nil {
		return nil, err
	}
	commands, err := env.benchCommands(line, opts)
	if err != nil {
		return nil, err
	}
	table, sides := &speedup.Table{}, []speedup.Side{speedup.Go, speedup.Ninjago}
	var left time.Duration
	for round := range rounds {
		status := fmt.Sprintf("round %d of %d", round+1, rounds)
		if round > 1 { // the first has compiled the packages
			status += fmt.Sprintf(", about %v left", max(left.Round(time.Second), time.Second))
		}
		_, _ = fmt.Fprintln(progress, status)
		start := time.Now()
		for _, side := range sides {
			output, err := exec.Command("go", commands[side]...).CombinedOutput()
			if err != nil {
				_, _ = progress.Write(output)
				return nil, fmt.Errorf("%s test failed: %w", side, err)
			}
			if round == 0 {
				relayWarnings(progress, output)
			}
			if err := table.Add(side, round, output); err != nil {
				return nil, err
			}
			if table.Len() == 0 {
				return nil, fmt.Errorf("no benchmark ran: check the packages and -bench\n%s", bytes.TrimSpace(output))
			}
		}
		slices.Reverse(sides) // so that neither always finds the machine as the other has left it
		left = time.Since(start) * time.Duration(rounds-round-1)
	}
	return table, nil
}

// relayWarnings shows what ninjago has said during a build. It tells why a benchmark gains nothing.
func relayWarnings(w io.Writer, output []byte) {
	shown := map[string]bool{}
	for line := range strings.Lines(string(output)) {
		if strings.HasPrefix(line, "ninjago: ") && !shown[line] {
			shown[line] = true
			_, _ = io.WriteString(w, line)
		}
	}
}

func benchRounds(line *gocmd.Line) (int, error) {
	if len(line.Values("count")) == 0 {
		return defaultRounds, nil
	}
	rounds, err := strconv.Atoi(line.Value("count"))
	if err != nil || rounds < speedup.MinRounds {
		return 0, fmt.Errorf("-count=%s: give a number from %d up, since fewer rounds say nothing of the uncertainty", line.Value("count"), speedup.MinRounds)
	}
	return rounds, nil
}

// benchCommands returns the go command's arguments for one run of each side.
func (env *environment) benchCommands(line *gocmd.Line, opts policy.Options) (commands [2][]string, err error) {
	if err := env.mustOptimize("compare"); err != nil {
		return commands, err
	}
	if on, _ := strconv.ParseBool(line.Value("json")); on {
		return commands, errors.New("bench reads the plain output of go test: leave -json out")
	}
	common := []string{"-count=1"}
	for _, flag := range benchDefaults {
		if len(line.Values(flag[0])) == 0 {
			common = append(common, "-"+flag[0]+"="+flag[1])
		}
	}
	if commands[speedup.Go], err = plainFlags(line); err != nil {
		return commands, err
	}
	if commands[speedup.Ninjago], err = env.hookFlags(line, opts); err != nil {
		return commands, err
	}
	for side, extra := range commands {
		commands[side] = append([]string{"test"}, line.Override(slices.Concat(common, extra), "count", "gcflags", "toolexec")...)
	}
	return commands, nil
}
