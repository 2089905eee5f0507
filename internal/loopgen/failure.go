package loopgen

import (
	"errors"
	"fmt"
	"go/format"
	"strings"
)

// Failure is a case that ninjago miscompiles or cannot compile.
type Failure struct {
	Case    Case
	Setting Setting
	// Rejected reports that the build failed.
	Rejected bool
	Detail   string
}

// Test returns a file that shows the failure, and that Replay runs.
func (f Failure) Test() string {
	comment := fmt.Sprintf("Found with %v:\n\n\t%s", f.Setting, strings.ReplaceAll(f.Detail, "\n", "\n\t"))
	text := "// " + strings.ReplaceAll(comment, "\n", "\n// ") + "\n\n" + Source([]Case{f.Case})
	if tidy, err := format.Source([]byte(text)); err == nil {
		return string(tidy)
	}
	return text
}

// check runs cases in one program, and returns their verdicts and the first failure.
// If ninjago rejects the program there are no verdicts.
func (r *Runner) check(cases []Case, s Setting, inputs int) ([]Verdict, *Failure, error) {
	verdicts, err := r.Compare(Source(cases), s, inputs)
	if rejected, ok := errors.AsType[*RejectedError](err); ok {
		i, alone, err := r.blame(cases, s, rejected)
		if err != nil {
			return nil, nil, err
		}
		return nil, &Failure{cases[i], s, true, firstLines(alone.Output, 20)}, nil
	}
	for i, v := range verdicts {
		if v.Differs {
			return verdicts, &Failure{cases[i], s, false, r.Explain(v)}, nil
		}
	}
	return verdicts, nil, err
}

// blame halves a rejected program until it finds the first case that ninjago rejects alone.
func (r *Runner) blame(cases []Case, s Setting, whole *RejectedError) (int, *RejectedError, error) {
	if len(cases) == 1 {
		return 0, whole, nil
	}
	middle := len(cases) / 2
	for side, half := range [][]Case{cases[:middle], cases[middle:]} {
		err := r.buildSubject(Source(half), s)
		if rejected, ok := errors.AsType[*RejectedError](err); ok {
			i, alone, err := r.blame(half, s, rejected)
			return side*middle + i, alone, err
		} else if err != nil {
			return 0, nil, err
		}
	}
	return 0, nil, fmt.Errorf("%s to %s fail only together: %s", cases[0].Name, cases[len(cases)-1].Name, whole.Output)
}

// Replay runs a file that Failure.Test wrote, with many inputs. A difference is an error.
func (r *Runner) Replay(source string, s Setting) error {
	verdicts, err := r.Compare(source, s, thoroughInputs)
	for _, v := range verdicts {
		if v.Differs {
			err = errors.Join(err, fmt.Errorf("with %v: %s", s, r.Explain(v)))
		}
	}
	return err
}
