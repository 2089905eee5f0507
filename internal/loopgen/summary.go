package loopgen

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Summary counts what a campaign has done.
type Summary struct {
	Cases, Loops, Different int
	// Methods are those that directives asked for, besides the compiler's own choice.
	Methods []string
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

func (s *Summary) add(c Case, v Verdict, inputs int) {
	s.Cases++
	s.Loops += len(loopHeader.FindAllStringIndex(c.Body, -1))
	s.Vectorized += min(v.Kernels, 1)
	s.Calls, s.KernelCalls, s.Panicked = s.Calls+inputs, s.KernelCalls+v.Kernels, s.Panicked+v.Panics
	if v.Differs {
		s.Different++
	}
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
