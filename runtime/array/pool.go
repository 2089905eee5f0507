package array

import "sync"

// Streams and temporaries are recycled. Allocating their buffers would take
// about as long as the arithmetic on several thousand elements.

// pools maps (*T)(nil) to a *sync.Pool of *T.
var pools sync.Map

func poolFor(key any) *sync.Pool {
	pool, ok := pools.Load(key)
	if !ok {
		pool, _ = pools.LoadOrStore(key, new(sync.Pool))
	}
	return pool.(*sync.Pool)
}

// recycled returns a used or new T, and the pool that it goes back to.
func recycled[T any]() (*T, *sync.Pool) {
	pool := poolFor((*T)(nil))
	if t, ok := pool.Get().(*T); ok {
		return t, pool
	}
	return new(T), pool
}

// A recyclable is an object that a pass has taken from a pool.
type recyclable interface {
	// reset forgets the operands of the pass and returns the object's lease.
	reset() *lease
}

// A lease links the objects that one pass must give back.
type lease struct {
	pool *sync.Pool
	next recyclable
}

func (p *pass) lend(r recyclable, pool *sync.Pool) lease {
	l := lease{pool, p.lent}
	p.lent = r
	return l
}

// close ends the pass and its streams. After a panic, they are left to the
// garbage collector instead.
func (p *pass) close() {
	for p.lent != nil {
		r := p.lent
		l := r.reset()
		p.lent, l.next = l.next, nil
		l.pool.Put(r)
	}
}
