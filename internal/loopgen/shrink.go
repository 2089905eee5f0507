package loopgen

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
)

// thoroughInputs is enough for a failure to show again after an edit has changed the inputs.
const thoroughInputs = 200

// Shrink returns a failure that no single edit can make smaller.
func (r *Runner) Shrink(f Failure) (Failure, error) {
	s, err := newShrinker(r, f.Setting)
	if err != nil {
		return f, err
	}
	// Blank assignments go last: they keep a variable legal while its other uses are deleted.
	for _, s.dropsBlanks = range []bool{false, true} {
		for size := 0; size != len(f.Case.text()); {
			size = len(f.Case.text())
			if f.Case, err = s.round(f.Case); err != nil {
				return f, err
			}
		}
	}
	// Alone in its program, the case has the names and lines that its test will have.
	_, alone, err := r.check([]Case{f.Case}, f.Setting, thoroughInputs)
	return *cmp.Or(alone, &f), err
}

// round tries every edit in one program, and in a second all those that kept the failure, piled on each other.
// A build costs the same for one case as for dozens.
func (s *shrinker) round(c Case) (Case, error) {
	edits, candidates := s.candidates(c)
	failing, err := s.failing(candidates)
	if len(failing) == 0 {
		return c, err
	}
	best := candidates[failing[0]]
	var pile []edit
	var piled []Case
	for _, i := range failing {
		if i >= len(edits) || slices.ContainsFunc(pile, edits[i].overlaps) {
			continue
		}
		if next := c.apply(append(pile, edits[i])...); s.isValid(next) {
			pile, piled = append(pile, edits[i]), append(piled, next)
		}
	}
	if len(piled) < 2 {
		return best, nil
	}
	slices.Reverse(piled)
	if failing, err = s.failing(piled); len(failing) > 0 {
		best = piled[failing[0]]
	}
	return best, err
}

// failing returns the positions of the cases that fail. After a crash or a rejection it knows only the first.
func (s *shrinker) failing(cases []Case) (positions []int, err error) {
	if len(cases) == 0 {
		return nil, nil
	}
	cases = slices.Clone(cases)
	for i, c := range cases {
		cases[i] = c.renamed(fmt.Sprint(c.Name, "v", i))
	}
	verdicts, err := s.runner.Compare(Source(cases), s.setting, thoroughInputs)
	if rejected, ok := errors.AsType[*RejectedError](err); ok {
		i, _, err := s.runner.blame(cases, s.setting, rejected)
		if err != nil {
			return nil, err
		}
		return []int{i}, nil
	}
	for i, v := range verdicts {
		if v.Differs {
			positions = append(positions, i)
		}
	}
	return positions, err
}

// shrinker edits the text of a case, and keeps the results that type-check.
type shrinker struct {
	runner      *Runner
	setting     Setting
	fset        *token.FileSet
	prelude     *ast.File
	importer    types.Importer
	dropsBlanks bool
}

func newShrinker(r *Runner, setting Setting) (*shrinker, error) {
	text, err := fixedFiles.ReadFile("testdata/program/prelude.go")
	if err != nil {
		return nil, err
	}
	s := &shrinker{runner: r, setting: setting, fset: token.NewFileSet()}
	compiled := importer.ForCompiler(s.fset, "gc", func(path string) (io.ReadCloser, error) {
		file, err := goList("-export", "-f={{.Export}}", path)
		if err != nil {
			return nil, err
		}
		return os.Open(file)
	})
	s.importer = &withFixed{compiled, s.fset, map[string]*types.Package{}}
	s.prelude, err = parser.ParseFile(s.fset, "prelude.go", text, 0)
	return s, err
}

// parse type-checks a case, and returns its function and the position at which c.Body starts.
func (s *shrinker) parse(c Case) (*ast.FuncDecl, token.Pos, error) {
	before, after := c.declarations()
	before = "package main\nimport (\"math\"; \"math/bits\"; \"math/cmplx\"; \"encoding/binary\"; \"" + arrayPackage + "\"; \"" + lazyPackage + "\")\n" +
		"var _, _, _, _, _, _ = binary.Size, math.Pi, bits.Len, cmplx.Abs, array.Rank2{}, lazy.Of[int]\n" + before
	file, err := parser.ParseFile(s.fset, c.Name+".go", before+c.Body+after, parser.SkipObjectResolution)
	if err != nil {
		return nil, 0, err
	}
	config := types.Config{Importer: s.importer}
	if _, err := config.Check("main", s.fset, []*ast.File{s.prelude, file}, nil); err != nil {
		return nil, 0, err
	}
	first := slices.IndexFunc(file.Decls, func(d ast.Decl) bool { _, ok := d.(*ast.FuncDecl); return ok })
	return file.Decls[first].(*ast.FuncDecl), file.FileStart + token.Pos(len(before)), nil
}

func (s *shrinker) isValid(c Case) bool {
	_, _, err := s.parse(c)
	return err == nil
}

// candidates returns the valid cases that are one step smaller than c. Those that edit
// its body come first, smallest first, and match edits.
func (s *shrinker) candidates(c Case) (edits []edit, cases []Case) {
	function, start, err := s.parse(c)
	if err != nil {
		return nil, nil
	}
	editor := editor{text: c.Body, start: start, dropsBlanks: s.dropsBlanks}
	ast.Inspect(function.Body, editor.visit)
	gain := func(e edit) int { return e.to - e.from - len(e.text) }
	slices.SortStableFunc(editor.edits, func(a, b edit) int { return gain(b) - gain(a) })
	for _, e := range editor.edits {
		if next := c.apply(e); gain(e) > 0 && s.isValid(next) {
			edits, cases = append(edits, e), append(cases, next)
		}
	}
	unwrapped, plain := c, c
	unwrapped.Wrapped = false
	plain.Directives = slices.DeleteFunc(slices.Clone(c.Directives), func(d string) bool { return strings.HasPrefix(d, "//go:") })
	for _, next := range []Case{c.withoutUnused(), unwrapped, plain} {
		if len(next.text()) < len(c.text()) {
			cases = append(cases, next)
		}
	}
	return edits, cases
}

var identifier = regexp.MustCompile(`\w+`)

var directiveLines = regexp.MustCompile(`(?m)^(//ninjago:.*\n)+(\w+:\n)?(for )?`)

// withoutUnused drops the parameters, results and labels that the body no longer mentions, and the directives of lost loops.
func (c Case) withoutUnused() Case {
	uses := map[string]int{}
	for _, name := range identifier.FindAllString(c.Body+"\n"+c.Callees, -1) {
		uses[name]++
	}
	unused := func(p Param) bool { return uses[p.Name] == 0 }
	c.Params, c.Results = slices.DeleteFunc(slices.Clone(c.Params), unused), slices.DeleteFunc(slices.Clone(c.Results), unused)
	c.Body = strings.Join(slices.DeleteFunc(strings.Split(c.Body, "\n"), func(line string) bool {
		label, isLabel := strings.CutSuffix(line, ":")
		return strings.TrimSpace(line) == "" || isLabel && label != "default" && uses[label] == 1
	}), "\n")
	c.Body = directiveLines.ReplaceAllStringFunc(c.Body, func(text string) string {
		if strings.HasSuffix(text, "for ") {
			return text
		}
		return directiveLines.ReplaceAllString(text, "$2")
	})
	return c
}
