package report

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// This file has the formats that people read as lines: text, github and markdown.

func (r *Report) text(out *bytes.Buffer) error {
	for _, l := range r.listed() {
		fmt.Fprintln(out, l.Text(r.Dir))
		if l.Cause != nil {
			fmt.Fprintf(out, "\t%s\n", r.quote(*l.Cause, r.Dir))
		}
	}
	for i, f := range r.fusions() {
		if i == 0 {
			out.WriteString("\nResults that may differ from go build's:\n")
		}
		fmt.Fprintln(out, f.Text(r.Dir))
	}
	if entries := r.advice(); len(entries) > 0 {
		out.WriteString("\nWhat you can do (ninjago explain CODE has an example):\n")
		for _, entry := range entries {
			fmt.Fprintf(out, "\t%s: %s\n", entry.Reason, entry.Advice)
		}
		out.WriteString("\n")
	}
	fmt.Fprintln(out, r.totals())
	return nil
}

// quote returns a position and the start of its line of source.
func (r *Report) quote(at remark.Position, dir string) string {
	const maxRunes = 100
	line := source.Printable(r.sourceLine(at))
	if runes := []rune(line); len(runes) > maxRunes {
		line = string(runes[:maxRunes]) + " ..."
	}
	return strings.TrimSuffix(at.Text(dir)+": "+line, ": ")
}

// advice returns the manual's entry for each reason among the findings.
func (r *Report) advice() []remark.Entry {
	found := map[remark.Reason]bool{}
	for _, l := range r.findings() {
		found[l.Reason] = true
	}
	return slices.DeleteFunc(slices.Clone(remark.Manual()), func(e remark.Entry) bool { return !found[e.Reason] })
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
		message := l.Text(root) // the log shows the message alone, so that has the position too
		if l.Cause != nil {
			message += "\n" + r.quote(*l.Cause, root)
		}
		message += "\n" + l.Reason.Entry().Advice
		fmt.Fprintf(out, "::%s file=%s,line=%d,title=%s::%s\n",
			level, property.Replace(filepath.ToSlash(remark.ShortPath(l.File, root))), l.Line, title, data.Replace(message))
	}
	fmt.Fprintln(out, r.totals())
	return nil
}

func (r *Report) markdown(out *bytes.Buffer) error {
	fmt.Fprintf(out, "**ninjago:** %s\n", r.totals())
	for i, l := range r.listed() {
		if i == 0 {
			out.WriteString("\n| loop | function | what the build does | in the way |\n|---|---|---|---|\n")
		}
		cause := ""
		if l.Cause != nil {
			cause = codeSpan(r.quote(*l.Cause, r.Dir))
		}
		fmt.Fprintf(out, "| %s | %s | %s | %s |\n", codeSpan(l.Position().Text(r.Dir)), codeSpan(l.Function), codeSpan(l.Summary()), cause)
	}
	for i, f := range r.fusions() {
		if i == 0 {
			out.WriteString("\n| place | function | how its results may differ from go build's |\n|---|---|---|\n")
		}
		fmt.Fprintf(out, "| %s | %s | %s |\n", codeSpan(f.Position.Text(r.Dir)), codeSpan(f.Function), codeSpan(f.Summary()))
	}
	for i, entry := range r.advice() {
		if i == 0 {
			out.WriteString("\n| reason | what you can do |\n|---|---|\n")
		}
		fmt.Fprintf(out, "| `%s` | %s |\n", entry.Reason, entry.Advice)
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
