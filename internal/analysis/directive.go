package analysis

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/source"
)

const directivePrefix = "//ninjago:"

// Settings are the options in force at one place in the source.
type Settings struct {
	FP     option.FP
	Method option.Method
	Off    bool
	// FPImplied is as in option.Config.
	FPImplied bool
	// FPDirective reports that a directive names a mode, though a flag may override it.
	FPDirective bool
	// Require makes it an error that an innermost loop or a whole-array expression is not vectorized.
	Require bool
	// Parallel holds for one loop only, not for those in it.
	Parallel bool
}

// A directive changes the settings of the file, function or loop that it precedes.
type directive struct {
	comment *ast.Comment
	apply   func(*Settings)
}

// directives holds those of a file, by the position of the token that follows them.
type directives map[token.Pos][]directive

// HasDirectives reports whether file has a comment that is meant for ninjago.
func HasDirectives(file *ast.File) bool {
	return slices.ContainsFunc(file.Comments, func(g *ast.CommentGroup) bool { return slices.ContainsFunc(g.List, isDirective) })
}

func isDirective(c *ast.Comment) bool { return strings.HasPrefix(c.Text, directivePrefix) }

func readDirectives(fset *token.FileSet, file *source.File, errs *scanner.ErrorList) directives {
	found := directives{}
	for _, group := range file.Syntax.Comments {
		for _, c := range group.List {
			if !isDirective(c) {
				continue
			}
			apply, err := parseDirective(c.Text)
			if err == nil && !startsLine(file, c.Pos()) {
				err = errors.New("a directive must be on a line of its own, before the file, function or loop")
			}
			if err != nil {
				errs.Add(fset.Position(c.Pos()), err.Error())
				continue
			}
			next := nextToken(file, c.Pos())
			found[next] = append(found[next], directive{c, apply})
		}
	}
	return found
}

func parseDirective(comment string) (func(*Settings), error) {
	text, _, _ := strings.Cut(strings.TrimPrefix(comment, directivePrefix), "//")
	name, arg, _ := strings.Cut(source.Printable(text), " ")
	switch name {
	case "fp":
		mode, err := option.ParseFP(arg)
		return func(s *Settings) { s.FP, s.FPImplied, s.FPDirective = mode, false, true }, err
	case "method":
		method, err := option.ParseMethod(arg)
		return func(s *Settings) { s.Method = method }, err
	case "require":
		if arg != "vectorized" {
			return nil, fmt.Errorf("unknown requirement %q: write %srequire vectorized", arg, directivePrefix)
		}
		return func(s *Settings) { s.Require = true }, nil
	case "off", "parallel":
		if arg != "" {
			return nil, fmt.Errorf("%s%s takes no argument, but has %q", directivePrefix, name, arg)
		}
		if name == "parallel" {
			return func(s *Settings) { s.Parallel = true }, nil
		}
		return func(s *Settings) { s.Off = true }, nil
	}
	return nil, fmt.Errorf("unknown directive %q: choose %[2]sfp, %[2]smethod, %[2]sparallel, %[2]srequire or %[2]soff", directivePrefix+name, directivePrefix)
}

func startsLine(file *source.File, pos token.Pos) bool {
	before := file.Text[:file.Offset(pos)]
	return len(bytes.Trim(before[bytes.LastIndexByte(before, '\n')+1:], " \t\r\ufeff")) == 0
}

// nextToken returns the position of the first token from pos on that is not a comment.
func nextToken(file *source.File, pos token.Pos) token.Pos {
	rest := file.Text[file.Offset(pos):]
	for {
		rest = bytes.TrimLeft(rest, " \t\r\n")
		switch {
		case bytes.HasPrefix(rest, []byte("//")):
			_, rest, _ = bytes.Cut(rest, []byte("\n"))
		case bytes.HasPrefix(rest, []byte("/*")):
			_, rest, _ = bytes.Cut(rest[2:], []byte("*/"))
		default:
			return file.Syntax.FileStart + token.Pos(len(file.Text)-len(rest))
		}
	}
}

// enter applies the directives that precede n, if it can take any, and marks them as used.
func (d directives) enter(n ast.Node, s *Settings) {
	if len(d) == 0 || !takesDirectives(n) {
		return
	}
	d[n.Pos()] = slices.DeleteFunc(d[n.Pos()], func(found directive) bool {
		if found.forLoops() && !isLoop(unlabeled(n)) {
			return false
		}
		found.apply(s)
		return true
	})
}

func (d directive) forLoops() bool {
	var s Settings
	d.apply(&s)
	return s.Parallel
}

func unlabeled(n ast.Node) ast.Node {
	if s, ok := n.(*ast.LabeledStmt); ok {
		return unlabeled(s.Stmt)
	}
	return n
}

func takesDirectives(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.File, *ast.FuncDecl, *ast.FuncLit, *ast.ForStmt, *ast.RangeStmt:
		return true
	case *ast.LabeledStmt:
		return takesDirectives(n.Stmt)
	case *ast.AssignStmt:
		return len(n.Rhs) == 1 && takesDirectives(n.Rhs[0])
	case *ast.GenDecl:
		return len(n.Specs) == 1 && takesDirectives(n.Specs[0])
	case *ast.ValueSpec:
		return len(n.Values) == 1 && takesDirectives(n.Values[0])
	case *ast.GoStmt:
		return takesDirectives(n.Call.Fun)
	}
	return false
}

// reportUnused adds an error for each directive that nothing took.
func (d directives) reportUnused(fset *token.FileSet, errs *scanner.ErrorList) {
	for _, pos := range slices.Sorted(maps.Keys(d)) {
		for _, unused := range d[pos] {
			place := "the package clause, a function or a for statement"
			if unused.forLoops() {
				place = "a for statement"
			}
			errs.Add(fset.Position(unused.comment.Pos()), "misplaced directive: put it before "+place)
		}
	}
}
