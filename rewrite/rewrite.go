package rewrite

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/backend"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/internal/vector"
	"github.com/ninjago-dev/ninjago/versioning"
)

// Region is how a safe region runs.
type Region struct {
	Plan *versioning.Plan
	// Scalar is nil if the user's loop does all that the kernel leaves.
	Scalar *schedule.Scalar
	// Kernel and Code are nil if it is scalar.
	Kernel *vector.Kernel
	Code   *backend.Code
	// Strided, if not nil, has a kernel of one lane for the strides that Kernel does not take.
	Strided *Region
}

// Loop is everything that has been decided about one loop.
type Loop struct {
	*analysis.Lifted
	Region
	// Method gives the code its shape. Auto is the compact method with the least code around the user's loop.
	Method option.Method
	// Inner are the loops in an outer loop, which are rewritten with it.
	Inner []*Loop
	// Instances are the same loop for other type arguments.
	Instances []*Loop
	// Lesser, if not nil, is the same loop for the CPUs that cannot run Code.
	Lesser *Loop
	// Nests run the loop together with those in it, each for some type arguments and CPUs. There need be no Region beside them.
	Nests []*Nest
	// Exact is set for the exact method.
	Exact *versioning.Exact
	// Inspectors has a region for each of the plan's inspections. What they find holds throughout Inspected, if not nil.
	Inspectors []Region
	Inspected  *analysis.Site
	// MinTrips is the length below which the user's loop runs alone.
	MinTrips int
	// HeadStart is how many iterations it does in any case.
	HeadStart int
	// Head, if not nil, is an iteration with every check. Generated code may do those first ones with it.
	Head []*loop.Value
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
	assembly *backend.File
	// serial numbers the new functions and variables.
	serial int
	// forms holds the name of each function and kernel, by its form.
	forms map[string]string
	arrays
}

// Obstacle returns why no code can be generated for pkg, or nil.
func Obstacle(pkg *source.Package) *remark.Refusal {
	if slices.ContainsFunc(pkg.Files, func(f *source.File) bool { return strings.ContainsAny(f.Name, "\r\n") }) {
		return remark.Refuse(remark.LineDirective, 0, "a line directive cannot name a file with a line break in its path")
	}
	return nil
}

// New returns a writer that has already rewritten the survey's fusions.
func New(survey *analysis.Survey) *Writer {
	pkg := survey.Package
	prefix := "nj_"
	for n := 1; slices.ContainsFunc(pkg.Files, func(f *source.File) bool { return bytes.Contains(f.Text, []byte(prefix)) }); n++ {
		prefix = "nj" + strconv.Itoa(n) + "_"
	}
	w := &Writer{survey: survey, Prefix: prefix, editors: map[*source.File]*editor{}, support: newSupportFile(prefix), assembly: backend.NewFile(prefix)}
	w.support.fuses = survey.Config.Target.FusesOnDemand()
	w.forms, w.arrays = map[string]string{}, newArrays()
	for _, file := range pkg.Files {
		w.editors[file] = &editor{fset: pkg.Fset, file: file}
	}
	w.fuse(pkg.Files...)
	return w
}

// Add rewrites one loop, with its inner loops, or else changes nothing.
func (w *Writer) Add(l *Loop) (refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	b := newBatch(w, w.editors[l.File])
	replacement := b.site(l, false)

	w.commit(b)
	b.editor.loops = append(append(b.editor.loops, replacement), b.edits...)
	return nil
}

// commit adds the functions and kernels of a batch to the package, or else throws a refusal and changes nothing.
func (w *Writer) commit(b *batch) {
	w.requireNames(b.code.String(), b.helpers, len(b.kernels) > 0)
	b.editor.usesUnsafe = b.editor.usesUnsafe || b.usesUnsafe
	maps.Copy(w.forms, b.forms)
	w.support.add(b.code.String(), b.helpers)
	for _, k := range b.kernels {
		w.assembly.Add(k.name, k.comment, k.Code)
	}
}

// newName returns a name that nothing else in the package has.
func (w *Writer) newName(kind string) string {
	w.serial++
	return w.Prefix + kind + strconv.Itoa(w.serial)
}

// Result is the rewritten package.
type Result struct {
	// Edited holds the new text of each file that changed, by source.File.Name.
	// Line directives in it lead back to that name.
	Edited map[string][]byte
	// Added are new files, which hold the loops of whole-array expressions.
	Added []source.File
	// Support is one more Go file for the package. It is nil when Edited is empty.
	Support []byte
	// Assembly holds the kernels, or is nil. It includes no header file.
	Assembly []byte
	// ImportsMath reports that the output imports math. Its only other new import is unsafe.
	ImportsMath bool
}

// Finish returns the result. It refuses if the package hides a name from code that no single loop stands for, such as a fusion's.
func (w *Writer) Finish() (_ Result, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	w.requireNames(w.support.code.String(), w.support.helpers, false)
	r := Result{Edited: map[string][]byte{}, Assembly: w.assembly.Bytes()}
	for file, e := range w.editors {
		if e.usesUnsafe {
			e.loops.insert(file.Syntax.Name.End(), fmt.Sprintf(`; import %sunsafe "unsafe"`, w.Prefix))
		}
		if len(e.fusions)+len(e.loops) > 0 {
			r.Edited[file.Name] = e.bytes()
		}
	}
	for _, file := range w.added {
		r.Added = append(r.Added, source.File{Name: file.Name, Text: r.Edited[file.Name]})
		delete(r.Edited, file.Name)
	}
	if len(r.Edited) > 0 {
		if r.Assembly != nil {
			w.support.addProbe(w.assembly.Features())
		}
		r.Support, r.ImportsMath = w.support.bytes(w.survey.Package.Types.Name())
		r.ImportsMath = r.ImportsMath || w.addedUseMath
	}
	return r, nil
}
