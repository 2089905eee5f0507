package loop

// Level is one loop of a nest that is lifted whole. The values of all its levels are in one Body,
// and vary unless no level changes them.
type Level struct {
	Inner []*Level
	// From and To delimit the part of Body that the level added.
	From, To int
	// Carried is its own state. Below the outermost level, each Phi has Init and Next as its
	// arguments, and a Result with the Phi as its argument is what the level leaves in the variable.
	Carried []*Carried
	// Condition is true while the level goes on.
	Condition *Value
	// Mask is the branch that the level is in.
	Mask *Mask
	// Prefix marks the first part of a loop that has been split, which is often empty.
	Prefix bool
	// Expanded marks a loop of a callee. Its position is that of the call.
	Expanded bool
	// Origin is the position of the for statement, and the name of its counter.
	Origin
}

// Phi adds a value that passes from one iteration of an inner level to the next. It keeps init until Continue is called.
func (b *Builder) Phi(init *Value, name string) *Carried {
	phi := b.place(b.newValue(Phi, init.Type, init, nil), true)
	phi.Text = name
	c := &Carried{Phi: phi, Init: init}
	c.Continue(phi)
	return c
}

// Continue sets the next value of what Builder.Phi returned.
func (c *Carried) Continue(next *Value) { c.Next, c.Phi.Args[1] = next, next }

// Result adds the value that an inner level leaves in c.
func (b *Builder) Result(c *Carried) *Value {
	return b.place(b.newValue(Result, c.Phi.Type, c.Phi), true)
}

// Variable returns a value that generated code defines by itself. It is in no list of the loop.
func (b *Builder) Variable(t Type, name string, varies bool) *Value {
	v := b.newValue(Input, t)
	v.Origin, v.Varies = Origin{Text: name}, varies
	return v
}

// Fetch reads memory once, after all that is in Setup so far.
func (b *Builder) Fetch(t Type, base, offset *Value) *Value {
	v := b.place(b.newValue(Load, t, base, offset), false)
	v.Header = true
	return v
}
