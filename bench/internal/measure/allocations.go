package measure

import (
	"errors"

	"github.com/ninjago-dev/ninjago/bench/internal/arena"
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
)

// Allocations returns how many allocations a Go peer makes in one call of a kernel.
func Allocations(peer Peer, k kernel.Kernel, e kernel.Extent) (count int, err error) {
	a, err := arena.New(0)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, a.Close()) }()
	c, err := a.Load(k, e)
	if err != nil {
		return 0, err
	}
	process, err := worker.Start(peer.Binaries[:1], a.File)
	if err != nil {
		return 0, err
	}
	count, err = process.Allocations(k.Name, c.Layout)
	return count, errors.Join(err, process.Close())
}
