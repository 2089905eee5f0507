package toolexec

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
)

// exportFlag names a descriptor that the go command opens for the compiler to write to. No studied release has it.
//
// Every tool that ninjago starts inherits its descriptors. But the compiler may run several times, and the go command
// must hear only from the run that counts, and only when the archive is complete. So each run writes to a file instead.
const exportFlag = "-exportfd"

// output is what one run of the compiler has for the go command, beside the archive.
type output struct{ messages, exported []byte }

// run runs the compiler. Until its output is delivered, another run may take its place.
func (c *compilation) run(flags toolFlags, files []string) (output, error) {
	return c.holdExport(flags, func(flags toolFlags) ([]byte, error) { return c.compiler.Run(slices.Concat(flags, files)) })
}

// compileAside is the source.Compiler of the package.
func (c *compilation) compileAside(dir string, args []string) ([]byte, error) {
	flags := c.flags.with("-o", filepath.Join(dir, "aside.a")).with("-asmhdr", filepath.Join(dir, "aside.h"))
	out, err := c.holdExport(flags, func(flags toolFlags) ([]byte, error) { return c.compiler.CompileAside(dir, flags, args) })
	return out.messages, err
}

func (c *compilation) holdExport(flags toolFlags, run func(toolFlags) ([]byte, error)) (out output, err error) {
	if flags.value(exportFlag) == "" {
		out.messages, err = run(flags)
		return out, err
	}
	file, err := inheritableFile(c.objDir)
	if err != nil {
		return out, fmt.Errorf("%s: %w", exportFlag, err)
	}
	defer func() { _ = file.Close() }() // this process has not written to it
	if out.messages, err = run(flags.with(exportFlag, fmt.Sprint(file.Fd()))); err == nil {
		out.exported, err = os.ReadFile(file.Name())
	}
	return out, err
}

// deliver completes the archive with members, and makes a run the one that counts.
func (c *compilation) deliver(out output, members []member) error {
	if err := relay(out.messages, appendMembers(c.flags.value("-o"), members)); err != nil || len(out.exported) == 0 {
		return err
	}
	descriptor, err := strconv.ParseUint(c.flags.value(exportFlag), 10, 31)
	if err != nil {
		return fmt.Errorf("%s: %w", exportFlag, err)
	}
	file := os.NewFile(uintptr(descriptor), exportFlag)
	_, err = file.Write(out.exported)
	return errors.Join(err, file.Close())
}

func (c *compilation) compileAsWritten(members []member) error {
	out, err := c.run(c.flags, c.files)
	if err != nil {
		return relay(out.messages, err)
	}
	return c.deliver(out, members)
}

// relay passes on a tool's messages and its exit status. The go command reads both streams as one.
func relay(messages []byte, err error) error {
	_, _ = os.Stdout.Write(messages)
	return gocmd.Status(err)
}
