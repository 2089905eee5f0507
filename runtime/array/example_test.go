package array_test

import (
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

func Example() {
	a := array.New2[float64](2, 3)
	for i := range a.Dim(0) {
		for j := range a.Dim(1) {
			a.Set(i, j, float64(10*i+j))
		}
	}
	a.Row(0).Assign(array.Add(a.Row(0), array.Mul(a.Row(1), a.Row(1))))
	fmt.Println(a)
	// Output:
	// [[100 122 146]
	//  [ 10  11  12]]
}

// An assignment reads all its operands before it stores anything.
func Example_overlap() {
	a := array.From2([][]int{{1, 2}, {3, 4}})
	a.Assign(array.Add(a, a.Transpose()))
	fmt.Println(a)
	// Output:
	// [[2 5]
	//  [5 8]]
}

func ExampleArray3_Section() {
	a := array.Reshape3(array.From1([]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}), 2, 2, 3)
	// In NumPy: a[1, ::-1, 0:3:2]
	corners := a.Fix(0, 1).Section(array.Whole().By(-1), array.Span(0, 3).By(2))
	fmt.Println(corners)
	corners.Fill(-1)
	fmt.Println(a.Fix(0, 1))
	// Output:
	// [[ 9 11]
	//  [ 6  8]]
	// [[-1  7 -1]
	//  [-1 10 -1]]
}

func ExampleArray2_Gather() {
	a := array.From2([][]int{{0, 1, 2}, {10, 11, 12}, {20, 21, 22}})
	fmt.Println(a.Gather(array.List{2, 0}, array.Span(1, 3)))
	a.Row(1).Scatter(array.List{2, 0}, array.From1([]int{-1, -2}))
	fmt.Println(a.Row(1))
	// Output:
	// [[21 22]
	//  [ 1  2]]
	// [-2 11 -1]
}

func ExampleArray2_Borrow() {
	a := array.From2([][]int{{3, 0}, {1, 0}, {2, 0}})
	buf, release := a.Col(0).Borrow()
	slices.Sort(buf)
	release()
	fmt.Println(a.Nested())
	// Output: [[1 0] [2 0] [3 0]]
}

func ExampleArray2_All() {
	for index, name := range array.From2([][]string{{"a", "b"}}).Transpose().All() {
		fmt.Println(index, name)
	}
	// Output:
	// [0 0] a
	// [1 0] b
}

func ExampleStrided3() {
	img := image.NewRGBA(image.Rect(0, 0, 4, 3))
	pixels := array.Strided3(img.Pix, 0, array.Rank3{3, 4, 4}, array.Rank3{img.Stride, 4, 1})
	pixels.Fix(2, 3).Fill(255) // the alpha channel
	fmt.Println(img.Opaque())
	// Output: true
}

func ExampleScalar() {
	x := array.From1([]float32{1, 2, 4})
	fmt.Println(array.Div(array.Scalar(x, 1), x))
	array.MulAssign(x, array.Scalar(x, 10))
	fmt.Println(x)
	// Output:
	// [   1  0.5 0.25]
	// [10 20 40]
}

func ExampleMap2() {
	r, angle := array.From1([]float64{1, 2}), array.From1([]float64{0, math.Pi / 3})
	x := array.Eval1(array.Map2(r, angle, func(r, angle float64) float64 { return 1 + r*math.Cos(angle) }))
	fmt.Printf("%.2f\n", x)
	// Output: [2.00 2.00]
}

func ExampleSumAlong() {
	a := array.From2([][]float64{{1, 3}, {2, 6}})
	totals := array.SumAlong(a, 1)
	fmt.Println(totals)
	array.DivAssign(a, array.Spread(totals, 1, a.Dim(1)))
	fmt.Println(a)
	// Output:
	// [4 8]
	// [[0.25 0.75]
	//  [0.25 0.75]]
}

func ExampleMaxLoc() {
	a := array.From2([][]int{{1, 9, 2}, {7, 3, 9}})
	fmt.Println(array.Max(a), array.MaxLoc(a), array.MaxLocAlong(a, 0))
	// Output: 9 [0 1] [1 0 1]
}

func ExamplePack() {
	a := array.From1([]int{3, -1, 4, -5})
	negative := array.Less(a, array.Scalar(a, 0))
	fmt.Println(array.Pack(a, negative))
	fmt.Println(array.Unpack(array.From1([]int{7, 8}), negative, a))
	fmt.Println(array.Merge(array.Scalar(a, 0), a, negative))
	// Output:
	// [-1 -5]
	// [3 7 4 8]
	// [3 0 4 0]
}

func ExampleCShift() {
	a := array.From1([]int{1, 2, 3, 4})
	fmt.Println(array.CShift(a, 0, 1), array.EOShift(a, 0, -1, 0))
	// Output: [2 3 4 1] [0 1 2 3]
}

func ExampleComplex() {
	z := array.From1([]array.Complex{3 + 4i, 1i})
	z.Set(1, z.At(0).Times(z.At(1)).Plus(4))
	fmt.Println(z, array.Modulus[float64](z))
	// Output: [(3+4i) (0+3i)] [5 3]
}

func ExampleIndexError() {
	defer func() {
		if err, ok := recover().(*array.IndexError); ok {
			fmt.Println(err.Axis(), err.Index(), err.Shape)
			fmt.Println(err)
		}
	}()
	array.New2[int](2, 3).At(0, 3)
	// Output:
	// 1 3 [2 3]
	// array: index 3 is out of range on axis 1 of shape [2 3]
}
