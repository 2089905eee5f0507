package gocmd

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/option"
)

func parse(verb Verb, args string) (*Line, policy.Options, error) {
	opts := policy.Defaults()
	line, err := Parse(verb, strings.Fields(args), opts.Flags())
	return line, opts, err
}

func TestParse(t *testing.T) {
	for _, test := range []struct {
		verb       Verb
		args, rest string // an empty rest stands for all of args
		fp         option.FP
	}{
		{Build, "--fp=fast -o app .", "-o app .", option.Fast},
		{Build, "-x -fp fma --werror ./...", "-x ./...", option.FMA},
		{Build, "./... --fp=fma", "./...", option.FMA},
		{Build, "-o --fp=fast --tags --werror .", "", option.Strict},
		{Build, "-- --fp=fast", "", option.Strict},
		{Build, "-newflag -o", "", option.Strict},
		{Run, "--fp fma . --fp=fast -h", ". --fp=fast -h", option.FMA},
		{Run, "-exec --fp=fast a.go b.go --fp=fast", "", option.Strict},
		{Test, "./a -v --fp=fast -run X", "./a -v -run X", option.Fast},
		{Test, "./a -test.run --fp=fast", "", option.Strict},
		{Test, "./a -args --fp=fast", "", option.Strict},
		{Test, "./a -fp=fast --ip=1", "", option.Strict},
		{Test, "./a -golden dir --fp=fma", "./a -golden dir", option.FMA},
		{Test, "./a -v operand --fp=fma", "", option.Strict},
	} {
		line, opts, err := parse(test.verb, test.args)
		if err != nil {
			t.Errorf("%s %s: %v", test.verb, test.args, err)
			continue
		}
		if test.rest == "" {
			test.rest = test.args
		}
		if got := strings.Join(line.Args, " "); got != test.rest || opts.MainFP != test.fp {
			t.Errorf("%s %s: go gets %q and the mode is %v, want %q and %v", test.verb, test.args, got, opts.MainFP, test.rest, test.fp)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for args, want := range map[string]string{
		"--werorr":      "unknown flag --werorr",
		"-isaa=avx2":    "unknown flag -isaa",
		"--dump":        "--dump needs a value: --dump=DIR",
		"--dump=":       "name is empty",
		"--fp==fast":    "pattern is empty",
		"--fp=a/b=c":    `unknown floating-point mode "c"`,
		"--werror=many": "choose true or false",
	} {
		if _, _, err := parse(Build, args); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", args, err, want)
		}
	}
	if _, _, err := parse(Test, "./... --help"); !errors.Is(err, ErrHelp) {
		t.Errorf("--help: got %v", err)
	}
}

func TestChdir(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("sub", 0o777); err != nil {
		t.Fatal(err)
	}
	line, opts, err := parse(Build, "--dump=out -C sub -gcflags -m .")
	if err != nil {
		t.Fatal(err)
	}
	if want := filepath.Join("sub", "out"); !strings.HasSuffix(opts.Dump, want) {
		t.Errorf("dumps go to %s, want .../%s", opts.Dump, want)
	}
	if got, want := line.Override([]string{"-x"}, "gcflags"), []string{"-gcflags", "-m", "-x", "."}; !slices.Equal(got, want) {
		t.Errorf("go gets %q, want %q", got, want)
	}
}

func TestInstrumentation(t *testing.T) {
	for _, test := range []struct {
		verb                Verb
		goflags, args, want string
	}{
		{Build, "", "-race", "-race"},
		{Build, "-race", "", "-race"},
		{Build, "-race", "-race=false", ""},
		{Build, "-coverprofile=c.out", "", ""},
		{Build, "", "-o -race", ""},
		{Run, "", ". -cover", ""},
		{Test, "", ". -coverprofile c.out", "-coverprofile"},
		{Test, "", "-fuzz=FuzzParse", "-fuzz"},
	} {
		line, _, err := parse(test.verb, test.args)
		if err != nil {
			t.Fatal(err)
		}
		line.Inherit(test.goflags)
		if got := line.Instrumentation(); got != test.want {
			t.Errorf("GOFLAGS=%s %s %s: got %q, want %q", test.goflags, test.verb, test.args, got, test.want)
		}
	}
}

func TestQuotingRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		fields := rapid.SliceOf(rapid.StringOf(rapid.SampledFrom([]rune("a \t'\"\\=")))).Draw(t, "fields")
		list, err := JoinQuoted(fields...)
		if err != nil {
			if !slices.ContainsFunc(fields, func(f string) bool { return strings.Contains(f, "'") && strings.Contains(f, `"`) }) {
				t.Fatal(err)
			}
			return
		}
		if got, err := SplitQuoted(list); err != nil || !slices.Equal(got, fields) {
			t.Fatalf("%s splits into %q, %v", list, got, err)
		}
	})
}
