package listing

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// gc's intermediate code names the source by physical line alone. So in the files that have the sums each arithmetic operator
// ends a line, and blank lines at the top set these lines apart from those of any other file.
// Directives keep the lines that a profile refers to.
const firstLine, lastLine = 300_000, 1<<20 - 2

var embedding = regexp.MustCompile(`(?m)^([ \t]*)//go:embed`)

// writeFiles copies the package's files to dir.
func (l *Listing) writeFiles(pkg *source.Package, sums []token.Pos, dir string) (paths []string, err error) {
	line := firstLine
	for i, file := range pkg.Files {
		text := string(file.Text)
		if slices.ContainsFunc(sums, func(pos token.Pos) bool { return file.Syntax.FileStart <= pos && pos < file.Syntax.FileEnd }) {
			if text, line = l.spread(pkg.Fset, file, line); line > lastLine {
				return nil, errors.New("the package has too many lines for gc to tell apart")
			}
		}
		// The name stays, because it allows cgo's directives. What is embedded changes no code, and would need a list of files.
		path := filepath.Join(dir, strconv.Itoa(i), strings.TrimSuffix(filepath.Base(file.Name), ".go")+".go")
		text = embedding.ReplaceAllString(text, "$1//go-embed")
		if err := errors.Join(os.Mkdir(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// spread returns the text of a file that starts after the given line, and its last line.
func (l *Listing) spread(fset *token.FileSet, file *source.File, line int) (string, int) {
	var text strings.Builder
	write := func(part string) {
		text.WriteString(part)
		line += strings.Count(part, "\n")
	}
	text.WriteString(strings.Repeat("\n", line))
	write("//line file.go:1:1\n")
	done, found := file.Syntax.FileStart, operators(file.Syntax)
	for _, pos := range slices.Sorted(maps.Keys(found)) {
		end := pos + token.Pos(len(found[pos].String()))
		write(strings.TrimPrefix(file.Between(done, end), "\ufeff"))
		l.operators[line+1], done = pos, end
		write(fmt.Sprintf("\n/*line :%d:1*/", fset.Position(pos).Line))
	}
	write(file.Between(done, file.Syntax.FileEnd))
	return text.String(), line + 1
}

func operators(file *ast.File) map[token.Pos]token.Token {
	found := map[token.Pos]token.Token{}
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.BinaryExpr:
			found[n.OpPos] = n.Op
		case *ast.UnaryExpr:
			found[n.OpPos] = n.Op
		case *ast.AssignStmt:
			found[n.TokPos] = n.Tok
		}
	}
	maps.DeleteFunc(found, func(_ token.Pos, op token.Token) bool {
		return (op < token.ADD || op > token.QUO) && (op < token.ADD_ASSIGN || op > token.QUO_ASSIGN)
	})
	return found
}
