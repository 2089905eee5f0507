package toolchain

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// Loop is the part of a record of ninjago report that the tables show.
type Loop struct {
	Function string `json:"function"`
	Status   string `json:"status"`
	Reason   string `json:"reason"`
	Schedule string `json:"schedule"`

	Package    string  `json:"package"`
	File       string  `json:"file"`
	Line       int     `json:"line"`
	Message    string  `json:"message"`
	CPUPercent float64 `json:"cpu_percent"`
}

func (l Loop) in(function string) bool { return strings.HasSuffix("."+l.Function, "."+function) }

// Report lists a package's loops in source order.
type Report []Loop

// Report asks ninjago what it does with the loops of the package in a folder.
func (t *Tools) Report(dir string) (Report, error) {
	cmd := t.Command("report", "--format=json", ".")
	cmd.Dir = dir
	return ReadReport(cmd)
}

// ReadReport runs a ninjago report whose format is JSON.
func ReadReport(cmd *exec.Cmd) (Report, error) {
	out, err := Output(cmd)
	if err != nil {
		return nil, err
	}
	var report struct {
		Loops Report `json:"loops"`
	}
	if err := json.Unmarshal(out, &report); err != nil {
		return nil, fmt.Errorf("reading the output of %s: %w", cmd, err)
	}
	return report.Loops, nil
}

// Schedules lists those of the nests of a function or method.
func (r Report) Schedules(function string) (schedules []string) {
	for _, loop := range r {
		if loop.in(function) && loop.Schedule != "" {
			schedules = append(schedules, loop.Schedule)
		}
	}
	return schedules
}

// Status describes the best-treated loop of a function or method. Among equals it takes the last,
// which in a nest is the innermost.
func (r Report) Status(function string) string {
	worstFirst := []string{"unchanged", "versioned", "vectorized"}
	best := Loop{Status: "no loop"}
	for _, loop := range r {
		if loop.in(function) && slices.Index(worstFirst, loop.Status) >= slices.Index(worstFirst, best.Status) {
			best = loop
		}
	}
	if best.Reason == "" {
		return best.Status
	}
	return best.Status + ": " + best.Reason
}
