// This program is the worker for the table of package products.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
	"github.com/ninjago-dev/ninjago/bench/products"
)

func main() { worker.Main(products.Table) }
