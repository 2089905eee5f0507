package main

import "loopgen/harness"

func main() {
	caught = harness.Caught
	harness.Main()
}
