// Package report shows the records of a build in each of the report's formats.
package report

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/rewrite"
)

// Report is what a build does with some packages.
type Report struct {
	Loops []remark.Loop
	Fused []remark.Fusion
	// Sources holds the text of the packages' Go files, by absolute path.
	Sources map[string][]byte
	// Generated holds the compiler's output, by import path.
	Generated map[string]rewrite.Result
	// Dir is the current directory, and Version that of ninjago.
	Dir, Version string
	// Compared reports that the loops were compared with a baseline, and Ranked that they are in the order of a profile.
	Compared, Ranked bool
}

// Format is a view of a report.
type Format uint8

// Text is the default format.
const Text Format = 0

var formats = []struct {
	name  string
	write func(*Report, *bytes.Buffer) error
}{
	{"text", (*Report).text},
	{"json", func(r *Report, out *bytes.Buffer) error { return remark.WriteJSON(out, r.Loops, r.Fused...) }},
	{"sarif", (*Report).sarif},
	{"markdown", (*Report).markdown},
	{"github", (*Report).github},
	{"html", (*Report).html},
}

// FormatNames lists the formats.
func FormatNames() (names []string) {
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// ForLog reports whether the format is meant for a terminal or a log, and not for a file.
func (f Format) ForLog() bool { return f == Text || formats[f].name == "github" }

// Write writes the report in one format.
func (r *Report) Write(w io.Writer, format Format) error {
	var out bytes.Buffer
	if err := formats[format].write(r, &out); err != nil {
		return err
	}
	_, err := out.WriteTo(w)
	return err
}

// Lost returns the loops that had a better status in the baseline.
func (r *Report) Lost() []remark.Loop {
	return slices.DeleteFunc(slices.Clone(r.Loops), func(l remark.Loop) bool { return l.Was == "" })
}

// listed returns the loops that the user has asked about.
func (r *Report) listed() []remark.Loop {
	switch {
	case r.Compared:
		return r.Lost()
	case r.Ranked:
		return slices.DeleteFunc(slices.Clone(r.Loops), func(l remark.Loop) bool { return l.CPUPercent == 0 })
	}
	return r.Loops
}

// fusions returns the functions that fuse, unless the user has asked only about some loops.
func (r *Report) fusions() []remark.Fusion {
	if r.Compared || r.Ranked {
		return nil
	}
	return r.Fused
}

// findings returns those of the listed loops that deserve a mark in a review.
func (r *Report) findings() []remark.Loop {
	return slices.DeleteFunc(slices.Clone(r.listed()), func(l remark.Loop) bool { return l.Was == "" && !isMiss(l) })
}

// isMiss reports whether a loop is not vectorized, for a reason of its own that the user did not choose.
func isMiss(l remark.Loop) bool {
	return l.Status != remark.Vectorized && l.Reason != remark.OuterLoop && l.Reason != remark.Off
}

// totals sums the report up in one line.
func (r *Report) totals() string {
	text := remark.Totals(r.Loops)
	switch lost := len(r.Lost()); {
	case !r.Compared:
		return text
	case lost == 0:
		return text + "; none lost its status"
	case lost == 1:
		return text + "; 1 lost its status"
	default:
		return fmt.Sprintf("%s; %d lost their status", text, lost)
	}
}

// root returns the directory that a code host counts paths from: that of the repository, or else the current one.
func (r *Report) root() string {
	for dir := r.Dir; ; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, ".git")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			return r.Dir
		}
	}
}

// sourceLine returns the line of the user's source that holds a position, or "" if its text is not at hand.
func (r *Report) sourceLine(at remark.Position) string {
	number := 0
	for line := range bytes.Lines(r.Sources[at.File]) {
		if number++; number == at.Line {
			return string(line)
		}
	}
	return ""
}
