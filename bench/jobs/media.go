package jobs

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"
	"os"

	"github.com/disintegration/imaging"
	"github.com/hajimehoshi/go-mp3"
	scale "golang.org/x/image/draw"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

// Sample is a file that comes with a module. A worker finds its path in an environment variable.
type Sample struct{ Variable, Module, File string }

// The samples: a photograph of 600 by 400 pixels, and a piece of music in stereo.
var (
	Photo = Sample{"JOBS_PHOTO", "github.com/disintegration/imaging", "testdata/branches.jpg"}
	Music = Sample{"JOBS_MUSIC", "github.com/hajimehoshi/go-mp3", "example/classic.mp3"}
)

func (s Sample) read() []byte {
	data, err := os.ReadFile(os.Getenv(s.Variable))
	must(err)
	return data
}

func decodePhoto(file []byte) *image.YCbCr {
	photo, err := jpeg.Decode(bytes.NewReader(file))
	must(err)
	return photo.(*image.YCbCr)
}

func toRGBA(m image.Image) *image.RGBA {
	rgba := image.NewRGBA(m.Bounds())
	draw.Draw(rgba, rgba.Rect, m, image.Point{}, draw.Src)
	return rgba
}

// filter returns a job of package imaging.
func filter(name string, apply func(photo *image.NRGBA) *image.NRGBA) kernel.Kernel {
	return binary(name, func() func() []byte {
		photo := imaging.Clone(decodePhoto(Photo.read()))
		return func() []byte { return apply(photo).Pix }
	})
}

// onRGBA returns a job that takes the photograph with premultiplied alpha.
func onRGBA(name string, apply func(photo *image.RGBA) []byte) kernel.Kernel {
	return binary(name, func() func() []byte {
		photo := toRGBA(decodePhoto(Photo.read()))
		return func() []byte { return apply(photo) }
	})
}

func scaled(by scale.Scaler) func(*image.RGBA) []byte {
	return func(photo *image.RGBA) []byte {
		larger := image.NewRGBA(image.Rect(0, 0, 901, 601))
		by.Scale(larger, larger.Rect, photo, photo.Rect, scale.Src, nil)
		return larger.Pix
	}
}

var images = []kernel.Kernel{
	filter("imaging.Blur", func(m *image.NRGBA) *image.NRGBA { return imaging.Blur(m, 3) }),
	filter("imaging.Resize", func(m *image.NRGBA) *image.NRGBA { return imaging.Resize(m, 401, 0, imaging.Lanczos) }),
	filter("imaging.Gray", func(m *image.NRGBA) *image.NRGBA { return imaging.Invert(imaging.Grayscale(m)) }),
	filter("imaging.Overlay", func(m *image.NRGBA) *image.NRGBA { return imaging.Overlay(m, m, image.Pt(31, 17), 0.5) }),
	onRGBA("draw.CatmullRom", scaled(scale.CatmullRom)),
	onRGBA("draw.BiLinear", scaled(scale.ApproxBiLinear)),
	onRGBA("draw.Over", func(photo *image.RGBA) []byte {
		canvas := image.NewRGBA(photo.Rect)
		draw.Draw(canvas, canvas.Rect, image.NewUniform(color.RGBA{20, 40, 60, 128}), image.Point{}, draw.Over)
		draw.Draw(canvas, canvas.Rect, photo, image.Pt(31, 17), draw.Over)
		return canvas.Pix
	}),
	binary("jpeg.Decode", func() func() []byte {
		file := Photo.read()
		return func() []byte { return toRGBA(decodePhoto(file)).Pix }
	}),
	onRGBA("png.Encode", func(photo *image.RGBA) []byte {
		var file bytes.Buffer
		must((&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, photo))
		return file.Bytes()
	}),
}

var audio = []kernel.Kernel{
	binary("mp3.Decode", func() func() []byte {
		const twoSeconds = 2 * 44100 * 4
		file, samples := Music.read(), make([]byte, twoSeconds)
		return func() []byte {
			// Given a reader that can seek, the decoder would first go through the whole file.
			decoder, err := mp3.NewDecoder(bytes.NewBuffer(file))
			must(err)
			_, err = io.ReadFull(decoder, samples)
			must(err)
			return samples
		}
	}),
}
