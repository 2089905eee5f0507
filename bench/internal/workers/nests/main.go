// This program is the worker for the tables of package nests.
package main

import (
	"slices"

	"github.com/ninjago-dev/ninjago/bench/internal/worker"
	"github.com/ninjago-dev/ninjago/bench/nests"
)

func main() { worker.Main(slices.Concat(nests.Table, nests.Tiny)) }
