// This program is the worker for the table of package jobs.
package main

import (
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
	"github.com/ninjago-dev/ninjago/bench/jobs"
)

func main() { worker.Main(jobs.Table()) }
