package loop

import (
	"strings"
	"testing"
)

// sample is: for ; i < n; i++ { if x[i] < 0 { x[i] = -x[i] } }
type sample struct {
	*Loop
	load, negated, store *Value
}

func newSample() sample {
	b := New().Builder()
	x, n := b.Input(Pointer, "x"), b.Input(Int64, "n")
	i := b.Carry(b.Input(Int64, "i"))
	b.Check(Operand, b.Do(Ne, x, b.Zero(Pointer)))
	b.Check(Exit, b.Do(Lt, i.Phi, n))
	offset := b.Do(Mul, i.Phi, b.Int64(8))
	s := sample{Loop: b.Loop, load: b.Load(Float64, x, offset)}
	b.Do(Abs, s.load) // dead
	b.Mask = &Mask{Cond: b.Do(Lt, s.load, b.Float(Float64, 0))}
	s.negated = b.Do(Neg, s.load)
	s.store = b.Store(Float64, x, offset, s.negated)
	b.Mask = nil
	i.Next = b.Plus(i.Phi, 1)
	return s
}

func TestString(t *testing.T) {
	const want = `v1 pointer = input x
v2 int64 = input n
v3 int64 = input i
v6 bool = ne v1 nil
check operand v6
loop
	v4 int64 = phi v3 then v19
	v8 bool = lt v4 v2
	check exit v8
	v11 int64 = mul v4 8
	v12 float64 = load v1 v11
	v15 bool = lt v12 0
	v16 float64 = neg v12 if v15
	store v1 v11 v16 if v15
	v19 int64 = add v4 1
`
	if got := newSample().String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestVerify(t *testing.T) {
	if err := newSample().Verify(); err != nil {
		t.Fatal(err)
	}
	for want, damage := range map[string]func(sample){
		"number of arguments":     func(s sample) { s.negated.Args = append(s.negated.Args, s.load) },
		"wrong part":              func(s sample) { s.load.Varies = false },
		"before it is defined":    func(s sample) { s.load.Args[1] = s.Carried[0].Next },
		"outside its mask":        func(s sample) { s.store.Mask = nil },
		"wrong types":             func(s sample) { s.negated.Type = Float32 },
		"stores int64 in float64": func(s sample) { s.store.Args[2] = s.Carried[0].Phi },
		"bad initial value":       func(s sample) { s.Carried[0].Init = s.Inputs[0] },
		"no next value":           func(s sample) { s.Carried[0].Next.Mask = s.store.Mask },
	} {
		s := newSample()
		damage(s)
		if err := s.Verify(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q", err, want)
		}
	}
}
