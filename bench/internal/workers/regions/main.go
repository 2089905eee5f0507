// This program is the worker for the table of package regions.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
	"github.com/ninjago-dev/ninjago/bench/regions"
)

func main() { worker.Main(regions.Table) }
