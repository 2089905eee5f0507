package toolexec

import (
	"fmt"
	"os"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// reportUnmet prints an error for each loop that breaks a requirement, and reports whether there is one.
func reportUnmet(loops []remark.Loop) (found bool) {
	for _, l := range loops {
		if l.Unmet() {
			fmt.Fprintf(os.Stderr, "%v: %s\n", l.Place(), l.Complaint())
			found = true
		}
	}
	return found
}
