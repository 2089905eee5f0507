package rewrite

import (
	"bytes"
	"fmt"
	"go/types"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/ninjago-dev/ninjago/analysis"
	"github.com/ninjago-dev/ninjago/internal/amd64"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/internal/vector"
	"github.com/ninjago-dev/ninjago/versioning"
)

// Loop is everything that has been decided about one loop.
type Loop struct {
	*analysis.Lifted
	Plan   *versioning.Plan
	Scalar *schedule.Scalar
	// Kernel and Code are nil if the safe region is scalar.
	Kernel *vector.Kernel
	Code   *amd64.Code
	// MinTrips is the length below which the user's loop runs alone.
	MinTrips int
	// Inlinable asks for the form that gc's inliner finds cheap.
	Inlinable bool
}

// Writer collects the changes to one package.
type Writer struct {
	survey *analysis.Survey
	// Prefix begins every new name. No name in the package begins with it.
	Prefix   string
	editors  map[*source.File]*editor
	support  *supportFile
	assembly *amd64.File
	loops    int
}

// predeclared are the names that the support file relies on.
var predeclared = []string{
	"bool", "true", "false", "nil", "int8", "int16", "int32", "int64",
	"uint8", "uint16", "uint32", "uint64", "uintptr", "float32", "float64",
}

// New returns a writer that has already rewritten the survey's fusions.
func New(survey *analysis.Survey) (*Writer, *remark.Refusal) {
	pkg := survey.Package
	for _, name := range predeclared {
		if object := pkg.Types.Scope().Lookup(name); object != nil {
			return nil, remark.Refuse(remark.ShadowedName, object.Pos(), "the package redefines %s, which generated code needs", name)
		}
	}
	prefix := "nj_"
	for n := 1; slices.ContainsFunc(pkg.Files, func(f *source.File) bool { return bytes.Contains(f.Text, []byte(prefix)) }); n++ {
		prefix = "nj" + strconv.Itoa(n) + "_"
	}
	w := &Writer{survey: survey, Prefix: prefix, editors: map[*source.File]*editor{}, support: newSupportFile(prefix), assembly: amd64.NewFile(prefix)}
	for _, file := range pkg.Files {
		w.editors[file] = &editor{fset: pkg.Fset, file: file}
	}
	w.fuse()
	return w, nil
}

// Add rewrites one loop, or else changes nothing.
func (w *Writer) Add(l *Loop) (refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	position := w.survey.Package.Fset.Position(l.Stmt.Pos())
	place := source.Printable(fmt.Sprintf("%s:%d", filepath.Base(position.Filename), position.Line))
	r := w.newRegion(l, strconv.Itoa(w.loops+1))
	text := r.function(fmt.Sprintf("the loop in %s, at %s", l.Func.Name, place))
	w.editSite(l, r)

	w.loops++
	w.support.add(text, r.helpers)
	if l.Kernel != nil {
		w.assembly.Add(r.kernelName, place+": "+l.File.Excerpt(l.Stmt), l.Code)
	}
	return nil
}

// Result is the rewritten package.
type Result struct {
	// Edited holds the new text of each file that changed, by source.File.Name.
	// Line directives in it lead back to that name.
	Edited map[string][]byte
	// Support is one more Go file for the package. It is nil when Edited is empty.
	Support []byte
	// Assembly holds the kernels, or is nil. It includes no header file.
	Assembly []byte
	// ImportsMath reports that the output imports math. Its only other new import is unsafe.
	ImportsMath bool
}

// Finish returns the result.
func (w *Writer) Finish() Result {
	r := Result{Edited: map[string][]byte{}, Assembly: w.assembly.Bytes()}
	for file, e := range w.editors {
		if e.usesUnsafe {
			e.insert(file.Syntax.Name.End(), fmt.Sprintf(`; import %sunsafe "unsafe"`, w.Prefix))
		}
		if len(e.edits) > 0 {
			r.Edited[file.Name] = e.bytes()
		}
	}
	if len(r.Edited) > 0 {
		r.Support, r.ImportsMath = w.support.bytes(w.survey.Package.Types.Name(), r.Assembly != nil)
	}
	return r
}

// redefines reports whether the package gives a predeclared name another meaning.
func (w *Writer) redefines(name string) bool {
	_, object := w.survey.Package.Types.Scope().LookupParent(name, 0)
	return object != types.Universe.Lookup(name)
}
