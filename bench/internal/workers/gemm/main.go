// This program is the worker for the table of package gemm.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/gemm"
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
)

func main() { worker.Main(gemm.Table) }
