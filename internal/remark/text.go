package remark

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"
)

// Text returns the position as a compiler writes it. A file below dir is named relative to it.
func (p Position) Text(dir string) string {
	return graphic(fmt.Sprintf("%s:%d:%d", ShortPath(p.File, dir), p.Line, p.Column))
}

// Text returns the record as one line, in the form of a compiler's message.
func (l Loop) Text(dir string) string {
	text := l.Summary()
	if l.Function != "" {
		text = l.Function + ": " + text
	}
	return l.Position().Text(dir) + ": " + graphic(text)
}

// graphic replaces the control characters of a name or of quoted source, which a terminal would obey.
func graphic(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, text)
}

// Totals counts the loops of each status.
func Totals(loops []Loop) string {
	count := map[Status]int{}
	for _, loop := range loops {
		count[loop.Status]++
	}
	return fmt.Sprintf("%s: %d %s, %d %s, %d %s", Plural(len(loops), "loop"),
		count[Vectorized], Vectorized, count[Versioned], Versioned, count[Unchanged], Unchanged)
}

// details lists how an optimized loop runs.
func (l Loop) details() (details []string) {
	if len(l.ISAs) > 0 {
		details = append(details, strings.Join(l.ISAs, ", "))
	}
	if l.Status != Unchanged && l.FP != "" {
		details = append(details, "fp "+l.FP)
	}
	if l.Parallel {
		details = append(details, "parallel")
	}
	if l.Nest != 0 && l.Schedule == "" { // the other fields describe the code for when the nest's guard fails
		return append(details, fmt.Sprintf("in the nest at line %d", l.Nest))
	}
	if l.Method != "" {
		details = append(details, l.Method+", "+Plural(l.Regions, "region"))
	}
	if l.Tree != "" {
		details = append(details, strings.TrimSuffix("tree "+string(l.Tree)+": "+l.TreeNote, ": "))
	}
	if l.ChecksRemoved > 0 {
		details = append(details, Plural(l.ChecksRemoved, "check")+" removed")
	}
	if l.MinTrips > 0 {
		details = append(details, "from "+Plural(l.MinTrips, "trip"))
	}
	return details
}

// Summary says what the build does with the loop, and why.
func (l Loop) Summary() string {
	text := string(l.Status)
	if l.Array != "" {
		text = l.Array + " " + text
	}
	if l.Was != "" {
		text = "was " + string(l.Was) + ", now " + text
	}
	if l.CPUPercent > 0 {
		text = fmt.Sprintf("%.2f%% of CPU time, %s", l.CPUPercent, text)
	}
	if details := l.details(); len(details) > 0 {
		text += " (" + strings.Join(details, "; ") + ")"
	}
	if l.Message != "" {
		text += ": " + strings.Join(strings.Fields(l.Message), " ")
	}
	if l.Reason != "" {
		text += " [" + string(l.Reason) + "]"
	}
	if l.MethodNote != "" {
		text += "; " + l.MethodNote
	}
	if l.Schedule != "" {
		text += "; schedule: " + l.Schedule
	}
	if l.ParallelNote != "" {
		text += "; " + l.ParallelNote
	}
	return text
}

// ShortPath names a file relative to dir, if it is below that.
func ShortPath(file, dir string) string {
	if rel, err := filepath.Rel(dir, file); err == nil && filepath.IsLocal(rel) {
		return rel
	}
	return file
}

// Plural returns a count with its noun, such as "2 loops".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
