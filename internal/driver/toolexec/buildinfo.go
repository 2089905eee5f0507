package toolexec

import (
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
)

// settings returns what go version -m says of ninjago. Nothing in them depends on the machine or the directory.
func (h *Hook) settings() ([]debug.BuildSetting, error) {
	flags, err := gocmd.JoinQuoted(h.Options.Args()...)
	return []debug.BuildSetting{
		{Key: "ninjago.version", Value: h.version},
		{Key: "ninjago.go", Value: runtime.Version()},
		{Key: "ninjago.flags", Value: flags},
	}, err
}

// editBuildInfo changes the lines of build information in the linker's configuration.
// They are edited as text, since parsing would lose what a later release adds.
func editBuildInfo(config string, edit func(lines string) string) string {
	const verb = "\nmodinfo "
	head, rest, _ := strings.Cut(config, verb)
	quoted, tail, _ := strings.Cut(rest, "\n")
	info, err := strconv.Unquote(quoted)
	end := strings.LastIndexByte(info, '\n') + 1 // a marker follows the last line
	if err != nil || end == 0 {
		return config
	}
	return head + verb + strconv.Quote(edit(info[:end])+info[end:]) + "\n" + tail
}

func settingLines(settings ...debug.BuildSetting) string {
	return (&debug.BuildInfo{Settings: settings}).String()
}

// restoreGCFlags puts the user's -gcflags in place of the marked ones, so that the line is as under go build.
func restoreGCFlags(lines, gcflags string) string {
	before, marked, found := strings.Cut(lines, "\nbuild\t-gcflags=")
	if !found {
		return lines
	}
	_, after, _ := strings.Cut(marked, "\n")
	if gcflags != "" {
		after = settingLines(debug.BuildSetting{Key: "-gcflags", Value: gcflags}) + after
	}
	return before + "\n" + after
}
