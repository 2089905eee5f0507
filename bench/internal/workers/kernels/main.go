// This program is the worker for the table of package kernels.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
	"github.com/ninjago-dev/ninjago/bench/kernels"
)

func main() { worker.Main(kernels.Table) }
