package toolexec

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// speaks reports whether this step is the one of its build to raise a topic. It is one of the user's, whose messages are expected.
func (c *compilation) speaks(topic string) bool {
	return (c.pkg.Main || c.flags.value("-p") == "main") && gocmd.FirstInBuild(c.objDir, topic)
}

// leaveUnstudied compiles the original source, unless the user has ruled that out.
func (c *compilation) leaveUnstudied(why *remark.Refusal) error {
	if c.pkg.Main {
		if unit, err := c.read(); err == nil && unit.HasRequirement() { // the compiler reports a file that cannot be read
			return fmt.Errorf("%s has %s, but %s%s", c.pkg.Path, load.RequireDirective, why.Message, policy.TryAnyway)
		}
	}
	warned := c.marked() && c.Unstudied != ""
	if c.Options.Werror && !c.pkg.Standard || !warned && c.speaks("unstudied") {
		if err := c.Options.WarnUnstudied(why); err != nil {
			return err
		}
	}
	return c.passOn()
}

// fallBack compiles the original source, after ninjago has failed for the given cause.
// If that fails too the package is simply broken, and the compiler's word is the only one.
func (c *compilation) fallBack(cause error) error {
	if err := c.compileAsWritten(nil); err != nil {
		return err
	}
	return c.complain(cause)
}

// giveUp is fallBack for a failure that may come of a release too new for ninjago.
func (c *compilation) giveUp(unit *load.Unit, cause error) error {
	if !c.tools.TooNewFor(unit) {
		return c.fallBack(cause)
	}
	if err := c.compileAsWritten(nil); err != nil {
		return err
	}
	if gocmd.FirstInBuild(c.objDir, "rebuild") {
		fmt.Fprintln(os.Stderr, "ninjago:", c.tools.Rebuild())
	}
	return c.complain(c.tools.Unreadable())
}

// complain warns that the package is not optimized, or returns that as an error.
func (c *compilation) complain(cause error) error {
	if c.insisting == "" {
		first, _, _ := strings.Cut(cause.Error(), "\n")
		fmt.Fprintf(os.Stderr, "ninjago: warning: %s is not optimized: %s\n", c.pkg.Path, first)
		return nil
	}
	if fault, ok := errors.AsType[*load.Fault](cause); ok {
		cause = fmt.Errorf("%w\n%s", cause, fault.Stack)
	}
	return fmt.Errorf("%s is not optimized (%s): %w", c.pkg.Path, c.insisting, cause)
}
