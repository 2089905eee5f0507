package loopgen

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os/exec"
	"slices"
	"strings"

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

// Summary counts what a campaign has done.
type Summary struct {
	Cases, Loops, Different int
	// Methods are those that directives asked for, besides the compiler's own choice.
	Methods []string
	// Parallel reports that the compiler knows that directive. Otherwise no nest has it.
	Parallel bool
	// Vectorized counts the cases in which some input reached a kernel.
	Vectorized                   int
	Calls, KernelCalls, Panicked int
	// Surveyed counts the loops of the surveyed programs by status, and Reasons says why they are not vectorized.
	Surveyed map[remark.Status]int
	Reasons  map[remark.Reason]int
	// Split counts the surveyed loops that each method took, and Outer those of them that contain another.
	Split, Outer map[string]int
	// SurveyedCases counts the cases of the surveyed programs, and Scheduled their nests that have a schedule.
	SurveyedCases, Scheduled int
}

// Hunt runs a campaign. After each program it calls next with the first failure in it, if any,
// and stops if that returns false.
func (r *Runner) Hunt(c Campaign, next func(*Summary, *Failure) bool) (*Summary, error) {
	sum := &Summary{Surveyed: map[remark.Status]int{}, Reasons: map[remark.Reason]int{}, Split: map[string]int{}, Outer: map[string]int{}}
	var err error
	if c.EachMethod || !c.OwnChoice {
		if sum.Methods, err = r.methods(); err != nil {
			return sum, err
		}
	}
	if sum.Parallel, err = r.knowsParallel(); err != nil {
		return sum, err
	}
	for program := 0; program*c.PerProgram < c.Cases; program++ {
		var cases []Case
		for i := program * c.PerProgram; i < min((program+1)*c.PerProgram, c.Cases); i++ {
			generated := c.Generate(c.FirstSeed + uint64(i))
			if !sum.Parallel {
				generated.Body = withoutParallel(generated.Body)
			}
			variants := generated.underMethods(sum.Methods)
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

// methods asks the command under test for the choices of --method, as a shell would. A new one needs no change here.
func (r *Runner) methods() ([]string, error) {
	out, err := r.command(Setting{}, r.ninjago, "__complete", "build", "--method=").Output()
	if err != nil {
		return nil, fmt.Errorf("listing ninjago's methods: %w", err)
	}
	choices, _, _ := strings.Cut(string(out), ":")
	return strings.Fields(choices), nil
}

// knowsParallel asks the command under test. Any other objection to the directive is for the campaign to find.
func (r *Runner) knowsParallel() (bool, error) {
	err := r.buildSubject("package main\nfunc _(a []int) {\n"+parallelDirective+"\nfor i := range a {\na[i]++\n}\n}\n", Setting{})
	if rejected, ok := errors.AsType[*RejectedError](err); ok {
		return !strings.Contains(rejected.Output, "unknown directive"), nil
	}
	return true, err
}

func (s *Summary) add(c Case, v Verdict, inputs int) {
	s.Cases++
	s.Loops += len(loopHeader.FindAllStringIndex(c.Body, -1))
	s.Vectorized += min(v.Kernels, 1)
	s.Calls, s.KernelCalls, s.Panicked = s.Calls+inputs, s.KernelCalls+v.Kernels, s.Panicked+v.Panics
	if v.Differs {
		s.Different++
	}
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

// SurveyedLoops returns the number of for statements that the compiler reported on.
func (s *Summary) SurveyedLoops() (n int) {
	for _, count := range s.Surveyed {
		n += count
	}
	return n
}

func percent(part, whole int) string {
	return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(max(whole, 1)))
}

func (s *Summary) String() string {
	text := fmt.Sprintf("%d nests with %d for statements: %d differ, and a vector kernel ran in %s\n%d calls: %s reached a kernel, %s panicked",
		s.Cases, s.Loops, s.Different, percent(s.Vectorized, s.Cases), s.Calls, percent(s.KernelCalls, s.Calls), percent(s.Panicked, s.Calls))
	text += "\nmethods: " + strings.Join(append([]string{"the compiler's choice"}, s.Methods...), ", ")
	if s.Parallel {
		text += "; some loops are parallel"
	}
	loops := s.SurveyedLoops()
	if loops == 0 {
		return text
	}
	var reasons []string
	for _, reason := range slices.SortedFunc(maps.Keys(s.Reasons), func(a, b remark.Reason) int {
		return cmp.Or(s.Reasons[b]-s.Reasons[a], cmp.Compare(a, b))
	}) {
		reasons = append(reasons, fmt.Sprint(reason, " ", s.Reasons[reason]))
	}
	var methods []string
	for _, method := range slices.Sorted(maps.Keys(s.Split)) {
		methods = append(methods, fmt.Sprintf("%s %d (%d outer)", method, s.Split[method], s.Outer[method]))
	}
	text += fmt.Sprintf("\nscheduled: %d nests in %d functions", s.Scheduled, s.SurveyedCases)
	return text + fmt.Sprintf("\nreport on %d for statements, outer ones included: %s vectorized, %s versioned\nsplit by: %s\nnot vectorized: %s",
		loops, percent(s.Surveyed[remark.Vectorized], loops), percent(s.Surveyed[remark.Versioned], loops),
		strings.Join(methods, ", "), strings.Join(reasons, ", "))
}
