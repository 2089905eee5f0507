//ninjago:off

// Package rig calls each case with many made-up arguments and prints all that the call leaves
// behind. The arguments depend only on the case's name, so two correct builds print the same.
package rig

import (
	"bufio"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"runtime/debug"
	"strings"
)

// Case is an exported function of a test package, with its //rig: options.
type Case struct {
	Name   string
	Func   any
	Params []string
	// Model, if set, is what the reference build runs in place of Func.
	Model any
	// Whole keeps floats to small whole numbers, on which every floating-point mode agrees.
	Whole bool
	// Table adds trials on every pair of boundary values.
	Table bool
	// Alone gives the case a process of its own.
	Alone bool
}

var (
	only      = flag.String("case", "", "run only this case")
	emulated  = flag.Bool("emulated", false, "make fewer calls, and let guard pages be read: qemu loads the lanes that a mask leaves out")
	noSignals = flag.Bool("nosignals", false, "pass no nil pointers, and skip the cases that run alone: Go's signal handler crashes under qemu-i386")
	reference = flag.Bool("reference", false, "run the models")
)

// seen collects what the running call has noted, and its panics.
var seen struct {
	digest
	panics string
	// placeless leaves out where a panic was raised, which a model cannot match.
	placeless bool
}

// Main runs the cases, and prints a line for each call.
func Main(cases []Case) {
	flag.Parse()
	debug.SetPanicOnFault(true) // so that a touch of a guard page is blamed on its case
	out := bufio.NewWriter(os.Stdout)
	for _, c := range cases {
		if c.Name != *only && (*only != "" || c.Alone) || c.Alone && *noSignals {
			continue
		}
		for _, t := range c.trials() {
			fmt.Fprintln(out, c.call(t))
		}
		out.Flush()
	}
}

func (c Case) call(t *trial) string {
	f := reflect.ValueOf(c.Func)
	if c.Model != nil && *reference {
		f = reflect.ValueOf(c.Model)
	}
	args := t.arguments(f.Type(), c.Params)
	seen.digest, seen.panics, seen.placeless = 0, "", c.Model != nil
	var results []reflect.Value
	func() {
		defer Recover()
		results = f.Call(args)
	}()
	var memory, returned digest
	memory.values(args)
	for _, w := range t.windows {
		memory.numbers(w)
	}
	returned.values(results)
	return fmt.Sprintf("%s %v: memory %x, results %x, notes %x%s", c.Name, t, memory, returned, seen.digest, seen.panics)
}

// Note adds values to what is compared, in the order of the calls.
func Note(values ...any) { seen.value(reflect.ValueOf(values)) }

// PanicOnFault is debug.SetPanicOnFault, for a package whose loops must still be rewritten.
func PanicOnFault() { debug.SetPanicOnFault(true) }

// Require ends the program unless ok. It is for what go build cannot be the measure of.
func Require(ok bool, format string, args ...any) {
	if !ok {
		_, file, line, _ := runtime.Caller(1)
		fmt.Fprintf(os.Stderr, "%s:%d: %s\n", filepath.Base(file), line, fmt.Sprintf(format, args...))
		os.Exit(1)
	}
}

// Recover, when deferred, stops a panic and records its value and its stack.
// A case defers it to have its named results compared after a panic.
func Recover() {
	value := recover()
	if value == nil {
		return
	}
	seen.panics += fmt.Sprintf(", panic %T %q", value, fmt.Sprint(value))
	if !seen.placeless {
		seen.panics += " at " + strings.Join(stack(), " from ")
	}
}

// stack lists the frames of the test packages.
func stack() (places []string) {
	pcs := make([]uintptr, 64)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(0, pcs)])
	for more := true; more; {
		var f runtime.Frame
		f, more = frames.Next()
		if strings.HasPrefix(f.Function, "cases/") && !strings.HasPrefix(f.Function, "cases/rig.") {
			places = append(places, fmt.Sprintf("%s %s:%d", f.Function, f.File, f.Line))
		}
	}
	return places
}

// Reference reports whether this is the program that go build has made, for a Require that it cannot meet.
func Reference() bool { return *reference }

// Emulated reports whether the program runs under qemu.
func Emulated() bool { return *emulated }

// MayLackKernels reports whether the CPU may be an old one, or GODEBUG has turned the kernels off.
func MayLackKernels() bool { return Emulated() || os.Getenv("GODEBUG") == "ninjago=off" }

// MayFault reports whether a case may follow a nil pointer of its own making.
func MayFault() bool { return !*noSignals }
