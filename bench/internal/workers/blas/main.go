// This program is the worker for the tables of package blas.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/blas"
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
)

func main() { worker.Main(append(blas.Table, blas.Gemms...)) }
