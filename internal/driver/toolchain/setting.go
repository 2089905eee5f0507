package toolchain

import (
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
)

// setting is a flag of the compiler, one of its debugging settings, or an experiment.
type setting struct {
	// name is -FLAG, d=SETTING or x=EXPERIMENT.
	name, value string
	// spelling is how the user has asked for it.
	spelling string
}

func (s setting) effect() effect {
	if pass, ok := strings.CutPrefix(s.name, "d=ssa/"); ok {
		return passEffect(pass)
	}
	e := effects[s.name]
	if (e == instruments || s.name == "-l") && (s.value == "0" || s.value == "false") {
		return harmless
	}
	return e
}

// passEffect judges -d=ssa/PASS/OPTION. To turn a pass on or off changes the code in ways that no one has listed.
func passEffect(text string) effect {
	switch pass, option, _ := strings.Cut(text, "/"); option {
	case "", "debug", "dump", "mem", "stats", "time":
		return harmless
	case "on", "off":
		if pass == "check" {
			return harmless
		}
	}
	return unstudied
}

func flagSettings(flags []string) (settings []setting) {
	for i := 0; i < len(flags); i++ {
		name, value, hasValue := gocmd.SplitFlag(flags[i])
		if name == "" { // a response file, which may hold any flag
			settings = append(settings, setting{name: flags[i], spelling: "-gcflags=" + flags[i]})
			continue
		}
		if name = "-" + name; !hasValue && takesValue(name) && i+1 < len(flags) {
			i++
			value = flags[i]
		}
		switch name {
		case "-d":
			settings = append(settings, debugSettings("-gcflags=-d=", value)...)
		case "-race", "-msan", "-asan":
			settings = append(settings, setting{name, value, name})
		case "-coveragecfg":
			settings = append(settings, setting{name, value, "-cover"})
		default:
			settings = append(settings, setting{name, value, "-gcflags=" + name})
		}
	}
	return settings
}

func debugSettings(prefix, list string) (settings []setting) {
	for text := range strings.SplitSeq(list, ",") {
		name, value := text, ""
		if at := strings.IndexAny(text, "=:"); at >= 0 {
			name, value = text[:at], text[at+1:]
		}
		if text != "" {
			settings = append(settings, setting{"d=" + name, value, prefix + name})
		}
	}
	return settings
}

func experimentSettings(list string) (settings []setting) {
	for text := range strings.SplitSeq(list, ",") {
		if text != "" && text != "none" {
			settings = append(settings, setting{name: "x=" + strings.TrimPrefix(text, "no"), spelling: "GOEXPERIMENT=" + text})
		}
	}
	return settings
}
