package load

import "testing"

func TestFingerprint(t *testing.T) {
	const released = "61be7bb112eb" // which users' baselines hold
	for _, code := range []string{"for i := range x { x[i] *= 2 }", "for i:=range x { // why\r\n\tx[i] *= /* two */ 2\r\n}"} {
		if got := fingerprint(code); got != released {
			t.Errorf("%q: got %s, want %s", code, got, released)
		}
	}
	if fingerprint("for i := range x { x[i] *= 3 }") == released {
		t.Error("another loop has the same fingerprint")
	}
}
