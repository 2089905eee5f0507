// Package report shows the records of a build in each of the report's formats.
package report

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/rewrite"
)

// Report is what a build does with some packages.
type Report struct {
	Loops []remark.Loop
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
	{"json", func(r *Report, out *bytes.Buffer) error { return remark.WriteJSON(out, r.Loops) }},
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

func (r *Report) text(out *bytes.Buffer) error {
	for _, l := range r.listed() {
		fmt.Fprintln(out, l.Text(r.Dir))
	}
	fmt.Fprintln(out, r.totals())
	return nil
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

// github writes workflow commands, which GitHub Actions shows as annotations.
func (r *Report) github(out *bytes.Buffer) error {
	data := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	root := r.root()
	for _, l := range r.findings() {
		level, title := "notice", "Loop is not vectorized"
		if l.Was != "" {
			level, title = "error", "Loop is no longer "+string(l.Was)
		}
		// The log shows the message alone, so that has the position too.
		fmt.Fprintf(out, "::%s file=%s,line=%d,title=%s::%s\n",
			level, property.Replace(filepath.ToSlash(remark.ShortPath(l.File, root))), l.Line, title, data.Replace(l.Text(root)))
	}
	fmt.Fprintln(out, r.totals())
	return nil
}

func (r *Report) markdown(out *bytes.Buffer) error {
	fmt.Fprintf(out, "**ninjago:** %s\n", r.totals())
	for i, l := range r.listed() {
		if i == 0 {
			out.WriteString("\n| loop | function | what the build does |\n|---|---|---|\n")
		}
		place := fmt.Sprintf("%s:%d:%d", remark.ShortPath(l.File, r.Dir), l.Line, l.Column)
		fmt.Fprintf(out, "| %s | %s | %s |\n", codeSpan(place), codeSpan(l.Function), codeSpan(l.Summary()))
	}
	return nil
}

// codeSpan returns a table cell that shows text as it is. Backslashes would not do:
// outside a code span, GitHub makes links of addresses, @names and #numbers after it has removed them.
func codeSpan(text string) string {
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	// Renderers disagree on whether \\| ends a cell, so a joiner of no width keeps a backslash off the escape.
	text = strings.NewReplacer(`\|`, "\\\u2060\\|", "|", `\|`).Replace(source.Printable(text))
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}
