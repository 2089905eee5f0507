package generated

import (
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/ninjago-dev/ninjago/rewrite"
)

// Piece is one function of the compiler's output.
type Piece struct {
	// Name is empty for a declaration of the user's.
	Name     string
	Assembly bool
	// text is not yet tidy, and calls has every name in it.
	text  string
	calls []string
}

// Text returns the piece as it is to be read.
func (p *Piece) Text() string {
	if !p.Assembly {
		if tidy, err := Tidy([]byte(p.text)); err == nil {
			return strings.TrimSpace(string(tidy))
		}
	}
	return p.text
}

// Index finds the code that was generated for a place in the user's source.
type Index struct {
	functions map[string]*Piece
	// uses lists, for each of the user's files, where it now mentions a generated function.
	uses map[string][]use
}

type use struct {
	line       int
	in, callee *Piece
}

// NewIndex reads the output for one package.
func NewIndex(out rewrite.Result) (*Index, error) {
	x := &Index{functions: map[string]*Piece{}, uses: map[string][]use{}}
	if out.Support == nil {
		return x, nil
	}
	added := [][]byte{out.Support}
	for _, file := range out.Added {
		added = append(added, file.Text)
	}
	for _, text := range added {
		if err := declarations("", text, x.addFunction); err != nil {
			return nil, err
		}
	}
	x.addKernels(string(out.Assembly))
	for _, name := range slices.Sorted(maps.Keys(out.Edited)) {
		if err := declarations(name, out.Edited[name], x.addUses); err != nil {
			return nil, err
		}
	}
	return x, nil
}

// declarations calls visit with each declaration of a file and its text.
func declarations(name string, text []byte, visit func(*token.File, ast.Decl, string)) error {
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, name, text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	file := fset.File(syntax.Pos())
	for _, decl := range syntax.Decls {
		start := decl.Pos()
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Doc != nil {
			start = fn.Doc.Pos()
		}
		visit(file, decl, string(text[file.Offset(start):file.Offset(decl.End())]))
	}
	return nil
}

func (x *Index) addFunction(_ *token.File, decl ast.Decl, text string) {
	fn, ok := decl.(*ast.FuncDecl)
	if !ok || !numbered(fn.Name.Name) {
		return
	}
	piece := &Piece{Name: fn.Name.Name, text: text}
	for n := range ast.Preorder(fn) {
		if name, ok := n.(*ast.Ident); ok {
			piece.calls = append(piece.calls, name.Name)
		}
	}
	x.functions[piece.Name] = piece
}

// numbered tells a function that was made for a loop, such as nj_kernel1, from a helper, such as nj_FMA32.
func numbered(name string) bool {
	_, kind, _ := strings.Cut(name, "_")
	return kind != "" && unicode.IsLower(rune(kind[0])) && unicode.IsDigit(rune(kind[len(kind)-1]))
}

// addKernels puts the assembly of each function in place of its declaration.
func (x *Index) addKernels(assembly string) {
	code, _, _ := strings.Cut(assembly, "\n\nDATA ")
	// A comment at the margin begins each function.
	for text := range strings.SplitSeq(code, "\n\n// ") {
		_, header, _ := strings.Cut(text, "\nTEXT ·")
		if name, _, _ := strings.Cut(header, "("); x.functions[name] != nil {
			x.functions[name] = &Piece{Name: name, Assembly: true, text: "// " + strings.TrimSpace(text)}
		}
	}
}

func (x *Index) addUses(file *token.File, decl ast.Decl, text string) {
	piece := &Piece{text: text}
	for n := range ast.Preorder(decl) {
		if name, ok := n.(*ast.Ident); ok && x.functions[name.Name] != nil {
			at := file.Position(name.Pos())
			x.uses[at.Filename] = append(x.uses[at.Filename], use{at.Line, piece, x.functions[name.Name]})
		}
	}
}

// For returns the rewritten declaration that holds some lines of a file, and all that those lines now call.
func (x *Index) For(file string, first, last int) (pieces []*Piece) {
	add := func(p *Piece) {
		if p != nil && !slices.Contains(pieces, p) {
			pieces = append(pieces, p)
		}
	}
	for _, u := range x.uses[file] {
		if first <= u.line && u.line <= last {
			add(u.in)
			add(u.callee)
		}
	}
	for i := 0; i < len(pieces); i++ {
		for _, name := range pieces[i].calls {
			add(x.functions[name])
		}
	}
	return pieces
}
