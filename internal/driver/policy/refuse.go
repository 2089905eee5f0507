package policy

import (
	"fmt"
	"go/token"
	"os"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Instrumented is the refusal for a package that is built with the given flag.
func Instrumented(flag string) *remark.Refusal {
	return remark.Refuse(remark.Instrumented, token.NoPos, "code built with %s is not optimized", flag)
}

// Refuse returns the refusal for code that is built with an unstudied release or setting. It is nil if that is "", or allowed.
func (o *Options) Refuse(unstudied string) *remark.Refusal {
	if unstudied == "" || o.AllowUnstudied {
		return nil
	}
	return remark.Refuse(remark.Unstudied, token.NoPos, "code built with %s is not optimized, since ninjago has not been studied with that", unstudied)
}

// TryAnyway follows the message of Refuse where it stands alone.
const TryAnyway = "; --allow-unstudied tries anyway"

// WarnUnstudied prints a refusal of Refuse as a warning. Under --werror it returns an error instead.
func (o *Options) WarnUnstudied(why *remark.Refusal) error {
	if o.Werror {
		return fmt.Errorf("%s (--werror)%s", why.Message, TryAnyway)
	}
	fmt.Fprintln(os.Stderr, "ninjago: warning:", why.Message+TryAnyway)
	return nil
}
