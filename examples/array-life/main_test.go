package main

// After 12 generations the glider is three cells down and right, and has wrapped around.
func Example() {
	main()
	// Output:
	// [[. . . # # # . .]
	//  [. . . . . . . .]
	//  [. . . . . . . .]
	//  [. . . . # . . .]
	//  [. . . . . # . .]]
}
