package remark

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"
)

// Text returns the record as one line, in the form of a compiler's message. A file below dir is named relative to it.
func (l Loop) Text(dir string) string {
	text := fmt.Sprintf("%s:%d:%d: ", ShortPath(l.File, dir), l.Line, l.Column)
	if l.Function != "" {
		text += l.Function + ": "
	}
	// A terminal would obey a control character in a name or in quoted source.
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, text+l.Summary())
}

// Totals counts the loops of each status.
func Totals(loops []Loop) string {
	count := map[Status]int{}
	for _, loop := range loops {
		count[loop.Status]++
	}
	return fmt.Sprintf("%s: %d %s, %d %s, %d %s", plural(len(loops), "loop"),
		count[Vectorized], Vectorized, count[Versioned], Versioned, count[Unchanged], Unchanged)
}

// Summary says what the build does with the loop, and why.
func (l Loop) Summary() string {
	var details []string
	if len(l.ISAs) > 0 {
		details = append(details, strings.Join(l.ISAs, ", "))
	}
	if l.Status != Unchanged && l.FP != "" {
		details = append(details, "fp "+l.FP)
	}
	if l.Parallel {
		details = append(details, "parallel")
	}
	if l.Nest != 0 && l.Schedule == "" {
		details = append(details, fmt.Sprintf("in the nest at line %d", l.Nest))
	}
	if l.Method != "" {
		details = append(details, l.Method+", "+plural(l.Regions, "region"))
	}
	if l.Tree != "" {
		details = append(details, strings.TrimSuffix("tree "+string(l.Tree)+": "+l.TreeNote, ": "))
	}
	if l.ChecksRemoved > 0 {
		details = append(details, plural(l.ChecksRemoved, "check")+" removed")
	}
	if l.MinTrips > 0 {
		details = append(details, "from "+plural(l.MinTrips, "trip"))
	}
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
	if len(details) > 0 {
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

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
