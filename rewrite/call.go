package rewrite

import (
	"fmt"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
)

// callRegion returns the statements that call the region and assign its results.
func (s *site) callRegion() string {
	call := s.assign(s.carriedInputs(), s.call(s.function(s.Loop, safe, s.covered), s.memos()...))
	if s.Lesser == nil {
		return call
	}
	lesser := *s
	lesser.Loop = s.Lesser
	return fmt.Sprintf("if %s { %s } else { %s }", s.isFor(s.Code.ISAs[0]), call, lesser.callRegion())
}

// isFor returns the test for the CPUs that get the code for an instruction set, where another has code of its own.
func (s *site) isFor(isa option.ISA) string {
	if isa == option.AVX512 {
		return fmt.Sprintf("%sCPU() >= %d", s.prefix, isa.Level())
	}
	return fmt.Sprintf("%sCPU() <= %d", s.prefix, isa.Level())
}

func (s *site) carriedInputs() (inputs []*loop.Value) {
	for _, c := range s.IR.Results() {
		inputs = append(inputs, c.Init)
	}
	return inputs
}

// assign returns the statements that put the results of a call in the variables that some inputs came from.
func (s *site) assign(inputs []*loop.Value, call string) string {
	results, assignment := s.results(inputs)
	if len(results) == 0 {
		return call
	}
	return fmt.Sprintf("%s := %s; %s", strings.Join(results, ", "), call, assignment)
}

// results returns names for the new values of some inputs, and the statement that gives them to the user's variables.
func (s *site) results(inputs []*loop.Value) (results []string, assignment string) {
	var targets, values []string
	for i, input := range inputs {
		in := s.Inputs[input]
		results = append(results, fmt.Sprint(s.prefix, i))
		switch in.Part {
		case analysis.RealPart, analysis.Length, analysis.Capacity: // another part assigns these
		case analysis.SliceData:
			targets, values = append(targets, in.Path), append(values, s.newSlice(in.Type, i))
		case analysis.Consumed:
			targets, values = append(targets, in.Path), append(values, s.resliced(inputs, i))
		case analysis.ImaginaryPart:
			joined := fmt.Sprintf("%s(%s, %s)", s.builtin("complex"), results[i-1], results[i])
			targets, values = append(targets, in.Path), append(values, s.convert(in.Type, complexOf(input.Type), joined))
		default:
			targets, values = append(targets, in.Path), append(values, s.convert(in.Type, basic(input.Type), results[i]))
		}
	}
	if len(results) == 0 {
		return nil, ""
	}
	return results, strings.Join(targets, ", ") + " = " + strings.Join(values, ", ")
}

// resliced returns a slice or string as the results from number i on leave it: the bytes consumed, the length, and any capacity.
func (s *site) resliced(inputs []*loop.Value, i int) string {
	low := fmt.Sprint(s.prefix, i)
	if size := s.Resliced[inputs[i]]; size > 1 {
		low += fmt.Sprint("/", size)
	}
	bounds := fmt.Sprintf("%s : %[1]s+%s%d", low, s.prefix, i+1)
	if i+2 < len(inputs) && s.Inputs[inputs[i+2]].Part == analysis.Capacity {
		bounds += fmt.Sprintf(" : %s+%s%d", low, s.prefix, i+2)
	}
	return s.Inputs[inputs[i]].Path + "[" + bounds + "]"
}

// memos declares, before the loop that the inspections are hoisted out of, what remembers each.
func (s *site) memos() (args []string) {
	if s.Inspected == nil {
		return nil
	}
	outside := newScope(s.pkg, s.Inspected.Stmt.Pos())
	for range s.Inspectors {
		name := s.writer.newName("memo")
		s.edits.insert(s.Inspected.Stmt.Pos(), fmt.Sprintf("{ var %s [3]%s; ", name, outside.builtin("uint64")))
		s.edits.insert(s.Inspected.Stmt.End(), " }")
		args = append(args, "&"+name)
	}
	return args
}

func (s *site) call(f signature, more ...string) string {
	var args []string
	for _, v := range f.params {
		args = append(args, s.argument(v))
	}
	return s.editor.mark(s.Stmt.Pos()) + f.name + "(" + strings.Join(append(args, more...), ", ") + ")"
}

func (s *site) argument(v *loop.Value) string {
	in := s.Inputs[v]
	pointer := func(format string) string {
		s.usesUnsafe = true
		return fmt.Sprintf("%[1]s.Pointer("+format+")", s.prefix+"unsafe", in.Path)
	}
	switch {
	case in.Part == analysis.Address:
		return pointer("&%[2]s")
	case in.Part == analysis.Consumed:
		return "0"
	case in.Part == analysis.Copy:
		return pointer(s.use("Copy") + "(%[2]s)")
	case in.Part == analysis.RealPart:
		return s.complexPart("real", v.Type, in.Type, in.Path)
	case in.Part == analysis.ImaginaryPart:
		return s.complexPart("imag", v.Type, in.Type, in.Path)
	case in.Part == analysis.SliceData:
		return pointer("%[1]s.SliceData(%[2]s)")
	case in.Part == analysis.StringData:
		return pointer("%[1]s.StringData(" + s.builtin("string") + "(%[2]s))")
	case in.Part == analysis.Length:
		return s.builtin("int64") + "(" + s.builtin("len") + "(" + in.Path + "))"
	case in.Part == analysis.Capacity:
		return s.builtin("int64") + "(" + s.builtin("cap") + "(" + in.Path + "))"
	case v.Type == loop.Pointer:
		return pointer("%[2]s")
	}
	return s.convert(basic(v.Type), in.Type, in.Path)
}
