package array

import "testing"

func TestScratchSuitsTheRequest(t *testing.T) {
	for _, words := range []int{10, 1 << 20, 10, 5000} {
		scratch := borrowScratch(words)
		if got := len(*scratch); got < words || got > 17*max(words, blockLen) {
			t.Errorf("asked for %d words, and got %d", words, got)
		}
		returnScratch(scratch)
	}
}
