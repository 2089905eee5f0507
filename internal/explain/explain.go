// Package explain describes each reason with the words of the manual, and with code before and after a remedy.
package explain

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/tools/txtar"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

//go:embed examples.txtar
var examples []byte

const width = 100

// Text returns the explanation of a reason's code.
func Text(code string) (string, error) {
	entry := remark.Reason(code).Entry()
	if entry.Reason == "" {
		return "", unknown(code)
	}
	text := wrap(code+": "+entry.Meaning) + "\n" + wrap("What you can do: "+entry.Advice)
	for _, part := range []string{"Before", "After"} {
		text += "\n" + part + ":\n\n"
		for line := range strings.Lines(example(entry.Reason, strings.ToLower(part))) {
			if line != "\n" {
				text += "\t"
			}
			text += line
		}
	}
	return text, nil
}

// unknown returns the error for a mistaken code, with those that share a word with it.
func unknown(code string) error {
	var near []string
	for _, entry := range remark.Manual() {
		if slices.ContainsFunc(strings.Split(strings.ToLower(code), "-"), func(word string) bool {
			return len(word) > 2 && strings.Contains(string(entry.Reason), word)
		}) {
			near = append(near, string(entry.Reason))
		}
	}
	if near != nil {
		return fmt.Errorf("unknown reason %q: did you mean %s?", code, strings.Join(near, " or "))
	}
	return fmt.Errorf("unknown reason %q: ninjago explain lists the codes", code)
}

// Index returns the codes, under the headings of the manual.
func Index() string {
	var sections []string
	codes := map[string][]string{}
	for _, entry := range remark.Manual() {
		if codes[entry.Section] == nil {
			sections = append(sections, entry.Section)
		}
		codes[entry.Section] = append(codes[entry.Section], string(entry.Reason))
	}
	for i, section := range sections {
		sections[i] = section + ":\n  " + strings.Join(codes[section], "\n  ") + "\n"
	}
	return strings.Join(sections, "\n")
}

// example returns the code before or after, or "".
func example(reason remark.Reason, part string) string {
	files := txtar.Parse(examples).Files
	if i := slices.IndexFunc(files, func(f txtar.File) bool { return f.Name == string(reason)+"/"+part }); i >= 0 {
		return string(files[i].Data)
	}
	return ""
}

// wrap breaks a paragraph into lines.
func wrap(paragraph string) (text string) {
	line := ""
	for word := range strings.FieldsSeq(paragraph) {
		if line != "" && len(line)+len(word) >= width {
			text, line = text+line+"\n", ""
		}
		line = strings.TrimPrefix(line+" "+word, " ")
	}
	return text + line + "\n"
}
