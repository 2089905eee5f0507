package toolchain

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/option"
)

// rejected lists the settings that have been read, and are left out of effects on purpose.
var rejected = []string{
	"d=converthash",                           // conversions of floats saturate
	"d=loopvar", "d=loopvarhash", "x=loopvar", // a loop's variables do not follow the language version
	"d=rangefunccheck", "d=interfacecycles", // other programs run, or compile
	"-+", "-wb", "-clobberdead", "-clobberdeadreg", "d=maymorestack", // generated code would not keep their rules
	"-env", "d=gossahash", // may do anything
	"-linkobj", "d=syncframes", // the archive has another form
}

// TestEverySettingIsJudged fails on a release with new settings, until someone has read what they do.
func TestEverySettingIsJudged(t *testing.T) {
	env, err := gocmd.Env("GOROOT", "GOVERSION")
	if err != nil {
		t.Fatal(err)
	}
	if !option.Studied(env["GOVERSION"]) {
		t.Errorf("%s is not studied: follow scripts/study-release.sh, which includes raising lastStudied in internal/option", env["GOVERSION"])
	}
	usage, _ := exec.Command("go", "tool", "compile", "-help").CombinedOutput() // its status is 2
	debug, _ := exec.Command("go", "tool", "compile", "-d=help").CombinedOutput()
	experiments, _ := os.ReadFile(filepath.Join(env["GOROOT"], "src/internal/goexperiment/flags.go"))
	for _, source := range []struct{ prefix, pattern, text string }{
		{"-", `(?m)^  -(\S+)( \S+$)?`, string(usage)},
		{"d=", `(?m)^\t(\w+)()\s`, string(debug)},
		{"x=", `(?m)^\t(\w+)() +bool`, strings.ToLower(string(experiments))},
	} {
		matches := regexp.MustCompile(source.pattern).FindAllStringSubmatch(source.text, -1)
		if len(matches) < 15 {
			t.Errorf("found only %d settings in:\n%s", len(matches), source.text)
		}
		for _, match := range matches {
			name, hasValue := source.prefix+match[1], match[2] != ""
			switch {
			case slices.Contains(rejected, name):
			case effects[name] == unstudied && name != "-d":
				t.Errorf("%s is new: add it to effects, or to rejected", name)
			case takesValue(name) != hasValue:
				t.Errorf("takesValue is wrong about %s", name)
			}
		}
	}
}

func TestSettings(t *testing.T) {
	for _, test := range []struct {
		tools                             Toolchain
		flags, unstudied, instrumentation string
		tunes                             bool
	}{
		{flags: "-B -m -p -N -d=ssa/check_bce,ssa/check/on,ssa/prove/debug=2"},
		{flags: "-N=0 -l=0"},
		{flags: "-N -N=false"},
		{flags: "-d=nil,checkptr=0"},
		{flags: "-N -l", instrumentation: "-gcflags=-N", tunes: true},
		{flags: "-race -d=checkptr", instrumentation: "-race"},
		{flags: "-d checkptr", instrumentation: "-gcflags=-d=checkptr"},
		{flags: "--d=nil,libfuzzer:1", instrumentation: "-gcflags=-d=libfuzzer"},
		{flags: "-d=pgoinline=0", tunes: true},
		{flags: "-d=converthash=qy", unstudied: "-gcflags=-d=converthash", tunes: true},
		{flags: "-d=rangefunccheck=0", unstudied: "-gcflags=-d=rangefunccheck", tunes: true},
		{flags: "-d=ssa/softfloat/on", unstudied: "-gcflags=-d=ssa/softfloat/on", tunes: true},
		{flags: "-m -future", unstudied: "-gcflags=-future", tunes: true},
		{flags: "-m @more", unstudied: "-gcflags=@more", tunes: true},
		{tools: Toolchain{Release: "go1.27rc1 X:simd", experiments: "none,nogreenteagc,simd"}},
		{tools: Toolchain{experiments: "newinliner"}, tunes: true},
		{tools: Toolchain{experiments: "simd,loopvar"}, unstudied: "GOEXPERIMENT=loopvar", tunes: true},
		{tools: Toolchain{debug: "converthash=y"}, unstudied: "GOCOMPILEDEBUG=converthash", tunes: true},
		{tools: Toolchain{debug: "checkptr=1"}, flags: "-d=checkptr=0", instrumentation: "GOCOMPILEDEBUG=checkptr"},
		{tools: Toolchain{Release: "go1.25.4"}, unstudied: "go1.25.4"},
		{tools: Toolchain{Release: "go1.99rc1"}, unstudied: "go1.99rc1"},
		{tools: Toolchain{Release: "go1.27-devel_0123abc"}, unstudied: "go1.27-devel_0123abc"},
	} {
		flags := strings.Fields(test.flags)
		got := test
		got.unstudied = test.tools.Unstudied(gocmd.GCFlags{Flags: flags})
		got.instrumentation, got.tunes = test.tools.Instrumentation(flags), test.tools.Tunes(flags)
		if got != test {
			t.Errorf("got  %+v\nwant %+v", got, test)
		}
	}
}
