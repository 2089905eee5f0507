// This program is the worker for the table of package fortran.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/fortran"
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
)

func main() { worker.Main(fortran.Table) }
