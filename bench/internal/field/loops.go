package field

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
)

// benchmarkLoops holds, for each test file that has been read, the lines of its loops over b.N or b.Loop.
type benchmarkLoops map[string]map[int]bool

// contain reports whether a line is in such a loop, from the for to the closing brace.
func (l benchmarkLoops) contain(file string, line int) (bool, error) {
	if !isTest(file) {
		return false, nil
	}
	if l[file] == nil {
		fset := token.NewFileSet()
		syntax, err := parser.ParseFile(fset, file, nil, parser.SkipObjectResolution)
		if err != nil {
			return false, err
		}
		l[file] = map[int]bool{}
		for node := range ast.Preorder(syntax) {
			if isBenchmarkLoop(node) {
				for i := fset.Position(node.Pos()).Line; i <= fset.Position(node.End()).Line; i++ {
					l[file][i] = true
				}
			}
		}
	}
	return l[file][line], nil
}

func isTest(file string) bool { return strings.HasSuffix(file, "_test.go") }

// isBenchmarkLoop goes by the names N and Loop in the header.
func isBenchmarkLoop(node ast.Node) bool {
	var body *ast.BlockStmt
	switch loop := node.(type) {
	case *ast.ForStmt:
		body = loop.Body
	case *ast.RangeStmt:
		body = loop.Body
	default:
		return false
	}
	for part := range ast.Preorder(node) {
		if part == body {
			break
		}
		if s, ok := part.(*ast.SelectorExpr); ok && (s.Sel.Name == "N" || s.Sel.Name == "Loop") {
			return true
		}
	}
	return false
}
