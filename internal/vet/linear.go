package vet

import "maps"

// linear is a sum of named unknowns, each with a factor that is not 0. The name of the constant term is empty.
// A nil linear is a value of which nothing is known, and so is anything computed from one.
type linear map[string]int64

// maxFactor keeps products of factors from overflowing.
const maxFactor = 1 << 30

func number(n int64) linear { return linear{}.plus(n, unknown("")) }

func unknown(name string) linear { return linear{name: 1} }

// plus returns a + k*b.
func (a linear) plus(k int64, b linear) linear {
	if a == nil || b == nil || k > maxFactor || k < -maxFactor {
		return nil
	}
	sum := maps.Clone(a)
	for name, factor := range b {
		switch sum[name] += k * factor; {
		case sum[name] == 0:
			delete(sum, name)
		case sum[name] > maxFactor, sum[name] < -maxFactor:
			return nil
		}
	}
	return sum
}

func (a linear) minus(b linear) linear { return a.plus(-1, b) }

func (a linear) times(b linear) linear {
	if k, ok := a.constant(); ok {
		return number(0).plus(k, b)
	}
	if k, ok := b.constant(); ok {
		return number(0).plus(k, a)
	}
	return nil
}

func (a linear) constant() (int64, bool) {
	return a[""], a != nil && (len(a) == 0 || len(a) == 1 && a[""] != 0)
}

// or returns a, or b if nothing is known of a.
func (a linear) or(b linear) linear {
	if a == nil {
		return b
	}
	return a
}
