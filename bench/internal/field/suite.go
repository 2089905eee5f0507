// Package field runs the tests and benchmarks of public modules, unmodified, under go and under ninjago.
package field

// Package is a row of the suite. The module in bench/field pins its version.
type Package struct {
	Name string
	Path string
	// PlainTag is the build tag that replaces its assembly with Go. It is empty if there is no assembly.
	PlainTag string
	// Benchmarks are whole names, as go test prints them, less the prefix Benchmark.
	Benchmarks []string
	// Skip matches the tests that need a network or the go command.
	Skip string
}

// Suite lists the packages. Each of them, and each benchmark, is here for the work that it stands for:
// none may be added or dropped because of how it fares.
func Suite() []Package {
	return []Package{
		// Machine learning
		{Name: "chromem", Path: "github.com/philippgille/chromem-go", Skip: "^TestNewEmbeddingFunc",
			Benchmarks: []string{"Collection_Query_NoContent_100", "Collection_Query_1000", "Collection_Query_NoContent_5000"}},
		{Name: "spago", Path: "github.com/nlpodyssey/spago/mat/internal/matfuncs", PlainTag: "purego",
			Benchmarks: []string{"Add32", "MulConst32", "Div64", "DotProd32", "Sum64", "Exp32"}},
		{Name: "hnsw", Path: "github.com/coder/hnsw",
			Benchmarks: []string{"_HSNW/1000/Search", "_HNSW_1536/Search"}},
		{Name: "gonum/kdtree", Path: "gonum.org/v1/gonum/spatial/kdtree",
			Benchmarks: []string{"New", "Insert", "/Nearest", "/NearestSetN10"}},

		// Search
		{Name: "levenshtein", Path: "github.com/agnivade/levenshtein",
			Benchmarks: []string{"Simple/ASCII", "Simple/Nordic", "Simple/Long_middle", "Simple/Long_diff"}},
		{Name: "fuzzy", Path: "github.com/sahilm/fuzzy",
			Benchmarks: []string{"Find/with_unreal_4_(~16K_files)", "Find/with_linux_kernel_(~60K_files)"}},
		{Name: "bitset", Path: "github.com/bits-and-blooms/bitset",
			Benchmarks: []string{"Rank/Rank(100)", "Rank/Rank(10000)", "Count", "BitsetOps/InPlaceUnion", "BitsetOps/NextSet", "LemireIterateManyb"}},
		{Name: "bloom", Path: "github.com/bits-and-blooms/bloom/v3",
			Benchmarks: []string{"SeparateTestAndAdd", "CombinedTestAndAdd"}},
		{Name: "roaring", Path: "github.com/RoaringBitmap/roaring/v2", PlainTag: "appengine",
			Benchmarks: []string{"DenseBitmapOps/Or", "DenseBitmapOps/And", "ArrayIntersection", "UnionRoaring", "IntersectionCardinalityRoaring", "SparseIterateRoaring"}},

		// Audio and signals
		{Name: "mp3", Path: "github.com/hajimehoshi/go-mp3", Benchmarks: []string{"Decode"}},
		{Name: "go-dsp/fft", Path: "github.com/mjibson/go-dsp/fft", Benchmarks: []string{"FFT"}},
		{Name: "gonum/fourier", Path: "gonum.org/v1/gonum/dsp/fourier",
			Benchmarks: []string{"Coefficients/Radix2/1024", "Coefficients/Radix4/1024", "RealFFTCoefficients/4000", "CmplxFFTCoefficients/1024"}},

		// Images
		{Name: "goimagehash", Path: "github.com/corona10/goimagehash",
			Benchmarks: []string{"PerceptionHash", "AverageHash", "DiffrenceHash", "ExtImageHashDistanceDifferent"}},
		{Name: "resize", Path: "github.com/nfnt/resize",
			Benchmarks: []string{"_Nearest_RGBA", "_Bilinear_RGBA", "_Lanczos3_RGBA", "_Bicubic_YCC"}},
		{Name: "gift", Path: "github.com/disintegration/gift",
			Benchmarks: []string{"Filter/Resize_Lanczos", "Filter/GaussianBlur", "Filter/Convolution", "Filter/Contrast", "Filter/Median", "Filter/Rotate"}},
		{Name: "imaging", Path: "github.com/disintegration/imaging",
			Benchmarks: []string{"Blur", "Convolve3x3", "Grayscale", "AdjustGamma", "Overlay", "Rotate90"}},
		{Name: "image/draw", Path: "golang.org/x/image/draw",
			Benchmarks: []string{"ScaleNNUp", "ScaleBLDown", "ScaleCRSrcYCbCr", "TformABOverRGBA"}},
		{Name: "image/vector", Path: "golang.org/x/image/vector", PlainTag: "noasm",
			Benchmarks: []string{"GlyphAlpha16Src", "GlyphAlpha128Over", "GlyphAlpha1024Src", "GlyphRGBA64Over"}},
		{Name: "image/webp", Path: "golang.org/x/image/webp",
			Benchmarks: []string{"DecodeVP8NoFilter", "DecodeVP8SimpleFilter", "DecodeVP8NormalFilter", "DecodeVP8L"}},

		// Geometry
		{Name: "geo/s2", Path: "github.com/golang/geo/s2",
			Benchmarks: []string{"LoopContainsPoint/16", "LoopContainsPoint/1024", "RegionCovererCoveringCap/Cap8", "CellUnionFromRange", "PointArea"}},
		{Name: "orb/simplify", Path: "github.com/paulmach/orb/simplify",
			Benchmarks: []string{"DouglasPeucker", "Radial", "Visvalingam_Threshold"}},
		{Name: "orb/quadtree", Path: "github.com/paulmach/orb/quadtree",
			Benchmarks: []string{"RandomFind1000", "RandomInBound1000", "RandomKNearest10"}},

		// Finance
		{Name: "decimal", Path: "github.com/shopspring/decimal",
			Benchmarks: []string{"NewFromFloat", "Decimal_NewFromString", "Decimal_Add_different_precision", "Decimal_RoundCash_Five", "Decimal_ExpTaylor"}},
		{Name: "udecimal", Path: "github.com/quagmt/udecimal", Benchmarks: []string{"AppendText", "AppendBinary"}},

		// Statistics
		{Name: "stats", Path: "github.com/montanaflynn/stats",
			Benchmarks: []string{"MeanSmallFloatSlice", "MeanLargeFloatSlice", "MaxLargeFloatSlice", "MedianLargeFloatSlice", "MovingAverageLargeFloatSlice", "KendallTau"}},
		{Name: "gonum/stat", Path: "gonum.org/v1/gonum/stat", PlainTag: "noasm",
			Benchmarks: []string{"VarianceSmall", "MeanVarianceMediumWeighted", "CorrelationLarge", "SkewMedium", "CovarianceMatrixMediumxSmall"}},
		{Name: "ddsketch", Path: "github.com/DataDog/sketches-go/ddsketch",
			Benchmarks: []string{"Add/cubic", "Encode/collapsing_lowest_dense/log_normal_non_int_count/custom", "Decode/buffered_paginated/log_normal_int_count/custom"}},
		{Name: "hyperloglog", Path: "github.com/axiomhq/hyperloglog",
			Benchmarks: []string{"_Insert", "_Add_10000", "_Merge/size1=10000/size2=10000"}},

		// Codecs and hashes
		{Name: "compress/s2", Path: "github.com/klauspost/compress/s2", PlainTag: "noasm",
			Benchmarks: []string{"TwainEncode1e5/default", "TwainEncode1e5/better", "TwainDecode1e5/default", "RandomEncodeBlock1MB/default"}},
		{Name: "compress/zstd", Path: "github.com/klauspost/compress/zstd", PlainTag: "noasm",
			Benchmarks: []string{"Encoder_EncodeAllHTML", "Encoder_EncodeAllTwain", "Decoder_DecodeAll/alice29.txt.zst", "Decoder_DecodeAll/geo.protodata.zst"}},
		{Name: "compress/flate", Path: "github.com/klauspost/compress/flate",
			Benchmarks: []string{"EncodeTwainSpeed1e5", "EncodeTwainDefault1e5", "EncodeDigitsConstant1e5", "DecodeTwainDefault1e5"}},
		{Name: "lz4", Path: "github.com/pierrec/lz4/v4", PlainTag: "noasm",
			Benchmarks: []string{"Compress", "CompressHC", "UncompressTwain", "UncompressDigits"}},
		{Name: "parquet/encoding", Path: "github.com/parquet-go/parquet-go/encoding", PlainTag: "purego",
			Benchmarks: []string{
				"Encode/RLE/int32", "Decode/RLE/int32", "Encode/DELTA_BINARY_PACKED/int64", "Decode/DELTA_BINARY_PACKED/int64",
				"Encode/BYTE_STREAM_SPLIT/float", "Decode/BYTE_STREAM_SPLIT/float",
			}},
		{Name: "reedsolomon", Path: "github.com/klauspost/reedsolomon", PlainTag: "noasm",
			Benchmarks: []string{"Encode10x2x10000", "Encode10x4x1M", "Reconstruct10x2x10000", "Encode1K/32+32/leopard-gf16"}},
		{Name: "blake3", Path: "github.com/zeebo/blake3", PlainTag: "purego",
			Benchmarks: []string{"BLAKE3/Entire/0001_block", "BLAKE3/Entire/0064_kib", "BLAKE3/Incremental/0016_kib"}},
		{Name: "xxhash", Path: "github.com/cespare/xxhash/v2", PlainTag: "purego", Skip: "^TestInlining$",
			Benchmarks: []string{"Sum64/16B", "Sum64/100B", "Sum64/4KB", "DigestBytes/4KB"}},
	}
}
