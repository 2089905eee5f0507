package loop

import (
	"fmt"
	"strconv"
	"strings"
)

// String returns a constant's value, or the name of any other value.
func (v *Value) String() string {
	switch {
	case v.Op != Const:
		return "v" + strconv.Itoa(v.ID)
	case v.Type == Bool:
		return strconv.FormatBool(v.Bits != 0)
	case v.Type == Pointer:
		return "nil"
	case v.Type.IsFloat():
		f, _ := v.Float()
		return strconv.FormatFloat(f, 'g', -1, v.Type.Bits())
	case v.Type.IsSigned():
		return strconv.FormatInt(v.Bits, 10)
	}
	return strconv.FormatUint(uint64(v.Bits), 10)
}

// Definition returns the line that stands for v in a listing.
func (v *Value) Definition() string {
	var s strings.Builder
	if v.Type != Void {
		fmt.Fprintf(&s, "%v %v = ", v, v.Type)
	}
	s.WriteString(v.Op.String())
	if v.Op == Check {
		fmt.Fprintf(&s, " %v", v.Cause)
	}
	if v.Op == Input {
		fmt.Fprintf(&s, " %s", v.Text)
	}
	for _, arg := range v.Args {
		fmt.Fprintf(&s, " %v", arg)
	}
	for m := v.Mask; m != nil; m = m.Parent {
		fmt.Fprintf(&s, " if %v", m.Cond)
	}
	return s.String()
}

// String lists the values that the loop needs.
func (l *Loop) String() string {
	var s strings.Builder
	live := l.Live(nil)
	list := func(indent string, values []*Value) {
		for _, v := range live.Of(values) {
			s.WriteString(indent + v.Definition() + "\n")
		}
	}
	list("", l.Inputs)
	list("", l.Setup)
	s.WriteString("loop\n")
	for _, c := range l.Carried {
		fmt.Fprintf(&s, "\t%v %v = phi %v then %v\n", c.Phi, c.Phi.Type, c.Init, c.Next)
	}
	list("\t", l.Body)
	return s.String()
}
