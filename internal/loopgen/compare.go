package loopgen

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// patience is how long one case may run before it counts as hung.
func (r *Runner) patience() time.Duration {
	if r.emulator != nil {
		return 5 * time.Minute
	}
	return 20 * time.Second
}

// trace is what one program printed for one case.
type trace struct {
	name            string
	kernels, panics int
	// digests has one entry for each input, at each level of CPU in turn.
	digests []string
	// pages holds, beside each digest, those that the call touched.
	pages [][]string
	// crash is set instead, if the case ended the program.
	crash string
}

// Verdict is the result of one case.
type Verdict struct {
	// Kernels counts the inputs that reached a vector kernel, and Panics those that panicked.
	Kernels, Panics int
	// Differs reports that the programs disagree.
	Differs bool

	index int
	crash string
	calls []call // those that differ
}

// call is one input at one level of CPU, where 0 is the machine's own.
type call struct {
	input, level int
	// strays are the pages that it touches, and that the source does not.
	strays []string
}

var levelNames = []string{"this CPU", "a CPU without vectors", "a CPU with AVX2", "a CPU with plain AVX-512"}

// Compare builds source both ways, and calls each of its cases with the given number of inputs.
// The verdicts end with the first case that crashes.
func (r *Runner) Compare(source string, s Setting, inputs int) ([]Verdict, error) {
	wanted, err := r.expect(source, s, inputs)
	if err != nil {
		return nil, err
	}
	if err := r.buildSubject(source, s); err != nil { // last, so that its source stays for a survey
		return nil, err
	}
	traces, err := r.run(subject, inputs)
	if err != nil {
		return nil, err
	}
	verdicts := make([]Verdict, len(traces))
	for i, got := range traces {
		v := Verdict{Kernels: got.kernels, Panics: got.panics, index: i, crash: got.crash}
		if wanted[i].kernels > 0 {
			return nil, fmt.Errorf("the reference program ran a kernel in %s", wanted[i].name)
		}
		for k, digest := range got.digests {
			strays := slices.DeleteFunc(got.pages[k], func(page string) bool { return slices.Contains(wanted[i].pages[k%inputs], page) })
			if digest != wanted[i].digests[k%inputs] || len(strays) > 0 {
				v.calls = append(v.calls, call{k % inputs, k / inputs, strays})
			}
		}
		v.Differs = v.crash != "" || len(v.calls) > 0
		verdicts[i] = v
	}
	return verdicts, nil
}

// expect returns the traces of the reference. Their pages include those of the literal program,
// which may round otherwise and so take other branches.
func (r *Runner) expect(source string, s Setting, inputs int) ([]trace, error) {
	if err := r.buildReference(source, s); err != nil {
		return nil, err
	}
	wanted, err := r.runToEnd(reference, inputs)
	if err != nil || !s.Pages {
		return wanted, err
	}
	if err := r.build("go", literal, source, s, "-gcflags=loopgen/...=-N -l -dwarf=false", "-gcflags=loopgen/harness=-dwarf=false"); err != nil {
		return nil, err
	}
	written, err := r.runToEnd(literal, inputs)
	for i, t := range written {
		for k, pages := range t.pages {
			wanted[i].pages[k] = append(wanted[i].pages[k], pages...)
		}
	}
	return wanted, err
}

// runToEnd runs a program that must not crash.
func (r *Runner) runToEnd(program string, inputs int) ([]trace, error) {
	traces, err := r.run(program, inputs)
	if last := len(traces) - 1; err == nil && traces[last].crash != "" {
		return nil, fmt.Errorf("%s failed in its case number %d: %s", program, last, traces[last].crash)
	}
	return traces, err
}

func (r *Runner) run(program string, inputs int) (traces []trace, err error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var stderr bytes.Buffer
	cmd := r.start(ctx, program, "run", strconv.Itoa(inputs))
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	watchdog := time.AfterFunc(r.patience(), cancel)
	defer watchdog.Stop()
	for lines := bufio.NewReader(stdout); ; watchdog.Reset(r.patience()) {
		line, err := lines.ReadString('\n')
		if err != nil {
			break
		}
		var t trace
		if _, err := fmt.Sscan(line, &t.name, &t.kernels, &t.panics); err != nil {
			cancel()
			return nil, fmt.Errorf("%s printed %q: %w (%w)", program, line, err, cmd.Wait())
		}
		for _, field := range strings.Fields(line)[3:] {
			words := strings.Split(field, ",")
			t.digests, t.pages = append(t.digests, words[0]), append(t.pages, words[1:])
		}
		traces = append(traces, t)
	}
	switch err := cmd.Wait(); {
	case ctx.Err() != nil:
		traces = append(traces, trace{crash: fmt.Sprint("no end after ", r.patience())})
	case err != nil:
		traces = append(traces, trace{crash: fmt.Sprintf("%v\n%s", err, firstLines(stderr.String(), 12))})
	case len(traces) == 0:
		return nil, fmt.Errorf("%s has no cases", program)
	}
	return traces, nil
}

func firstLines(text string, n int) string {
	lines := strings.SplitAfter(text, "\n")
	return strings.TrimSpace(strings.Join(lines[:min(n, len(lines))], ""))
}

// Explain describes a verdict of the latest comparison, by the smallest of a few inputs that differ.
func (r *Runner) Explain(v Verdict) string {
	if v.crash != "" {
		return "the program crashed: " + v.crash
	}
	var best call
	var want, got []string
	for _, c := range v.calls[:min(len(v.calls), 12)] {
		if lines := r.observe(reference, v.index, c); want == nil || len(lines) < len(want) {
			best, want, got = c, lines, r.observe(subject, v.index, c)
		}
	}
	text, shown := fmt.Sprintf("input %d on %s: %s", best.input, levelNames[best.level], want[0]), 0
	if len(best.strays) > 0 {
		text += "\nthe source does not touch the pages that start at these bytes: " + strings.Join(best.strays, ", ")
	}
	for i := 1; i < min(len(want), len(got)) && shown < 3; i++ {
		if want[i] != got[i] {
			text += fmt.Sprintf("\nwant %s\ngot  %s", want[i], got[i])
			shown++
		}
	}
	return text
}

func (r *Runner) observe(program string, index int, c call) []string {
	out, err := r.start(context.Background(), program, "explain", strconv.Itoa(index), strconv.Itoa(c.input), strconv.Itoa(c.level)).Output()
	if err != nil {
		return []string{"", err.Error()}
	}
	return strings.Split(string(out), "\n")
}
