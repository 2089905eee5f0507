// This program is the worker for the table of package methods.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
	"github.com/ninjago-dev/ninjago/bench/methods"
)

func main() { worker.Main(methods.Table) }
