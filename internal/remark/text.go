package remark

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
)

// WriteText writes a line for each loop, in the form of a compiler's message, and then the totals.
// Files below dir are named relative to it.
func WriteText(w io.Writer, loops []Loop, dir string) error {
	var text strings.Builder
	count := map[Status]int{}
	for _, loop := range loops {
		count[loop.Status]++
		fmt.Fprintf(&text, "%s:%d:%d: ", shortPath(loop.File, dir), loop.Line, loop.Column)
		if loop.Function != "" {
			text.WriteString(loop.Function + ": ")
		}
		text.WriteString(loop.summary() + "\n")
	}
	fmt.Fprintf(&text, "%s: %d %s, %d %s, %d %s\n", plural(len(loops), "loop"),
		count[Vectorized], Vectorized, count[Versioned], Versioned, count[Unchanged], Unchanged)
	_, err := io.WriteString(w, text.String())
	return err
}

func (l Loop) summary() string {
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

func shortPath(file, dir string) string {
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
