package toolchain

import (
	"slices"
	"strings"
)

// effect is what a setting means to ninjago.
type effect uint8

const (
	// unstudied is whatever is not listed here, so that a new setting is safe before anyone has looked at it.
	unstudied effect = iota
	// harmless changes no value and no panic.
	harmless
	// tunes changes what gc inlines, and so which products it can fuse into sums.
	tunes
	// instruments adds checks or counters that a kernel would lack, or asks for code as written.
	instruments
)

// The flags that name inputs and outputs, most of them the go command's own. They and -d have a value.
const valueFlags = `-D -I -asmhdr -bench -blockprofile -buildid -c -cpuprofile -embedcfg -gendwarfinl -goversion -importcfg -installsuffix
	-json -lang -memprofile -memprofilerate -mutexprofile -o -p -pgoprofile -symabis -traceprofile -trimpath`

func takesValue(flag string) bool {
	return slices.Contains(strings.Fields(valueFlags+" -coveragecfg -d -spectre"), flag)
}

// effects has the settings of the studied releases. A test compares it with those of the compiler at hand.
var effects = func() map[string]effect {
	table := map[string]effect{}
	add := func(e effect, prefix, names string) {
		for name := range strings.FieldsSeq(names) {
			table[prefix+name] = e
		}
	}
	add(harmless, "", valueFlags)
	add(harmless, "", "-complete -dynlink -linkshared -nolocalimports -pack -shared -std")

	// These print, check or describe.
	add(harmless, "", "-% -C -E -K -L -S -V -W -dwarf -dwarfbasentries -dwarflocationlists -e -errorurl -h -j -live -m -r -t -u -v -w")
	add(harmless, "d=", `abiwrap append astdump closure defer dumpinlcallsitescores dumpinlfuncprops dumpptrs dwarfinl escapealias
		escapealiascheck escapedebug escapemutationscalls export gcadjust gccheck gcprog gcstart help locationlists mergelocalsdumpfunc
		mergelocalshtrace mergelocalstrace nil panic pctab pgodebug reshape shapify simd slice staticcopy tailcall typeassert wb wrapglobalmapdbg`)

	// These move code and data, or rename them.
	add(harmless, "", "-smallframes")
	add(harmless, "d=", `alignhot compressinstructions fipshash freeappend literalallochash maxshapelen mergelocals mergelocalshash
		noopendefer norefname variablemakehash variablemakethreshold wrapglobalmapctl zerocopy`)

	// These drop checks. The original loop still runs wherever one would have failed.
	add(harmless, "", "-B d=disablenil")

	// These are about the runtime, the library and the calling convention, which kernels do not depend on.
	add(harmless, "x=", `arenas boringcrypto cgocheck2 dwarf5 fieldtrack goroutineleakprofile greenteagc heapminimum512kib jsonv2
		mapsplitgroup preemptibleloops randomizedheapbase64 regabi regabiargs regabiwrappers runtimefreegc runtimesecret simd
		sizespecializedmalloc staticlockranking`)

	add(tunes, "", "-l x=newinliner")
	add(tunes, "d=", `fmahash inlbudgetslack inlfuncswithclosures inlscoreadj inlstaticinit nodeadlocals
		pgodevirtualize pgohash pgoinline pgoinlinebudget pgoinlinecdfthreshold`)

	add(instruments, "", "-N -asan -coveragecfg -msan -race -spectre d=checkptr d=libfuzzer d=softfloat")
	return table
}()
