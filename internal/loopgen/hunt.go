package loopgen

import (
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Campaign is a run over consecutive seeds.
type Campaign struct {
	// Generate makes the case of a seed.
	Generate          func(seed uint64) Case
	FirstSeed         uint64
	Cases, PerProgram int
	// Inputs is the number of calls of each case, at each level of CPU.
	Inputs int
	// Settings are taken in turn, one for each program.
	Settings []Setting
	// EachMethod repeats each case under every versioning method. Otherwise the seeds take turns.
	EachMethod bool
	// OwnChoice leaves the method to the compiler, unless EachMethod is set.
	OwnChoice bool
	// Surveys is how many of the programs also go through ninjago report, which repeats the compiler's work.
	Surveys int
}

// Hunt runs a campaign. After each program it calls next with the first failure in it, if any,
// and stops if that returns false.
func (r *Runner) Hunt(c Campaign, next func(*Summary, *Failure) bool) (*Summary, error) {
	sum := &Summary{Surveyed: map[remark.Status]int{}, Reasons: map[remark.Reason]int{}, Split: map[string]int{}, Outer: map[string]int{}}
	if c.EachMethod || !c.OwnChoice {
		sum.Methods = option.MethodNames()
	}
	for program := 0; program*c.PerProgram < c.Cases; program++ {
		var cases []Case
		for i := program * c.PerProgram; i < min((program+1)*c.PerProgram, c.Cases); i++ {
			variants := c.Generate(c.FirstSeed + uint64(i)).underMethods(sum.Methods)
			if !c.EachMethod {
				variants = variants[variants[0].Seed%uint64(len(variants)):][:1]
			}
			cases = append(cases, variants...)
		}
		s := c.Settings[program%len(c.Settings)]
		verdicts, failure, err := r.check(cases, s, c.Inputs)
		if err == nil && verdicts != nil && program < c.Surveys {
			err = r.survey(s, sum)
			sum.SurveyedCases += len(cases)
		}
		if err != nil {
			return sum, fmt.Errorf("seeds from %d with %v: %w", cases[0].Seed, s, err)
		}
		for i, v := range verdicts {
			sum.add(cases[i], v, c.Inputs)
		}
		if !next(sum, failure) {
			break
		}
	}
	return sum, nil
}

// survey adds what the compiler says about the latest program.
func (r *Runner) survey(s Setting, sum *Summary) error {
	out, err := r.command(s, r.ninjago, append([]string{"report", "--format=json", "-gcflags=-dwarf=false"}, s.flags()...)...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return fmt.Errorf("ninjago report: %w\n%s", err, exit.Stderr)
	} else if err != nil {
		return err
	}
	var report remark.Report
	if err := json.Unmarshal(out, &report); err != nil {
		return err
	}
	for _, l := range report.Loops {
		sum.Surveyed[l.Status]++
		if l.Schedule != "" {
			sum.Scheduled++
		}
		if l.Status != remark.Vectorized {
			sum.Reasons[l.Reason]++
		}
		if l.Method != "" {
			sum.Split[l.Method]++
			if l.Reason == remark.OuterLoop {
				sum.Outer[l.Method]++
			}
		}
	}
	return nil
}
