// This program is the worker for the table of package short.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
	"github.com/ninjago-dev/ninjago/bench/short"
)

func main() { worker.Main(short.Table) }
