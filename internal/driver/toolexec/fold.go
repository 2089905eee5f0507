package toolexec

import (
	"bytes"
	"regexp"
)

// A binary has two tables of the line of each instruction, and those of generated code were a third of its size.
// No one can step through it, since its files are gone after the build. So the tools get it with few line breaks.

// fold rewrites the indented lines of text, which are the insides of functions. join returns what
// is to stand for one. Each function still starts on the line where --dump has it, after its header.
func fold(text []byte, inside func(line []byte) bool, join func(out, line []byte) []byte) []byte {
	out, owed := make([]byte, 0, len(text)), 0
	for line := range bytes.Lines(text) {
		if !inside(line) {
			out, owed = append(append(out, bytes.Repeat([]byte("\n"), owed)...), line...), 0
		} else if out = join(out, bytes.TrimSpace(line)); out[len(out)-1] != '\n' {
			owed++
		}
	}
	return append(out, bytes.Repeat([]byte("\n"), owed)...)
}

// foldGo joins the statements of the support file up to each comment. Loads and stores have one,
// and must keep lines of their own: gc orders the instructions of a block by their positions.
func foldGo(text []byte) []byte {
	indented := func(line []byte) bool { return line[0] == '\t' }
	return fold(text, indented, func(out, line []byte) []byte {
		switch out = append(out, line...); {
		case bytes.Contains(line, []byte("//")):
			return append(out, '\n')
		case endsStatement.Match(line[max(len(line)-2, 0):]):
			return append(out, ';')
		}
		return append(out, ' ')
	})
}

// endsStatement matches the end of a line after which Go inserts a semicolon.
var endsStatement = regexp.MustCompile(`([^ -~]|[\w)\]}"']|\+\+|--)$`)

// foldAssembly puts the instructions of each kernel on one line.
func foldAssembly(text []byte) []byte {
	inside := func(line []byte) bool {
		return line[0] == '\t' || line[0] == '\n' || line[0] != '/' && bytes.HasSuffix(line, []byte(":\n"))
	}
	return fold(text, inside, func(out, line []byte) []byte {
		code, _, _ := bytes.Cut(line, []byte("//"))
		if out = append(out, code...); len(code) > 0 && code[len(code)-1] != ':' {
			return append(out, ';')
		}
		return append(out, ' ')
	})
}

// headers returns assembly that declares the same functions as text, with no instructions.
func headers(text []byte) (out []byte) {
	for line := range bytes.Lines(text) {
		if bytes.HasPrefix(line, []byte("TEXT ")) {
			out = append(out, line...)
		}
	}
	return out
}
