// This program is the worker for the table of package mixed.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
	"github.com/ninjago-dev/ninjago/bench/mixed"
)

func main() { worker.Main(mixed.Table) }
