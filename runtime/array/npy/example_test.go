package npy_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/npy"
)

func Example() {
	a := array.From2([][]float32{{1, 2, 3}, {4, 5, 6}})

	var file bytes.Buffer
	if err := npy.Write(&file, a.Transpose()); err != nil {
		log.Fatal(err)
	}
	b, err := npy.Read2[float32](&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(b)
	// Output:
	// [[1 4]
	//  [2 5]
	//  [3 6]]
}
