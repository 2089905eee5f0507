// This program is the worker for the flat forms of package abstractions.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/abstractions"
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
)

func main() { worker.Main(abstractions.Flat()) }
