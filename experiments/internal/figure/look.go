package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// look is how a series is drawn. Colour is never the only thing that tells two apart.
type look struct {
	line    draw.LineStyle
	glyph   draw.GlyphStyle
	stagger float64 // of its markers along the line, from 0 to 1
}

// Okabe and Ito's colours for colour-blind readers, without the yellow that is lost on white.
var (
	blue       = color.RGBA{R: 0x00, G: 0x72, B: 0xb2, A: 0xff}
	vermillion = color.RGBA{R: 0xd5, G: 0x5e, B: 0x00, A: 0xff}
	grey       = color.Gray{Y: 0x88}
	palette    = []color.Color{
		blue, vermillion,
		color.RGBA{R: 0x00, G: 0x9e, B: 0x73, A: 0xff},
		color.RGBA{R: 0xcc, G: 0x79, B: 0xa7, A: 0xff},
		color.RGBA{R: 0xe6, G: 0x9f, B: 0x00, A: 0xff},
		color.RGBA{R: 0x56, G: 0xb4, B: 0xe9, A: 0xff},
		color.Black,
	}
	shapes = []draw.GlyphDrawer{
		roundGlyph{}, draw.TriangleGlyph{}, draw.SquareGlyph{}, draw.CrossGlyph{},
		roundGlyph{filled: true}, draw.PyramidGlyph{}, draw.PlusGlyph{}, draw.BoxGlyph{},
	}
	dashes = [][]vg.Length{nil, {4, 2}, {1, 1.5}}
)

func lookOf(config int) look {
	colour := palette[config%len(palette)]
	return look{
		line:    draw.LineStyle{Color: colour, Width: 1, Dashes: dashes[config/len(palette)%len(dashes)]},
		glyph:   draw.GlyphStyle{Color: colour, Radius: 2.2, Shape: shapes[config%len(shapes)]},
		stagger: float64(config*3%8) / 8,
	}
}

var virtualBestLook = look{line: draw.LineStyle{Color: grey, Width: 1, Dashes: []vg.Length{2, 2}}}

// roundGlyph is a polygon, because the PDF canvas draws a small arc with visible corners.
type roundGlyph struct{ filled bool }

func (g roundGlyph) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	const corners = 14
	var outline vg.Path
	outline.Move(at.Add(vg.Point{X: style.Radius}))
	for i := 1.0; i < corners; i++ {
		sin, cos := math.Sincos(2 * math.Pi * i / corners)
		outline.Line(at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(style.Radius)))
	}
	outline.Close()
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 0.5})
	if g.filled {
		c.Fill(outline)
	} else {
		c.Stroke(outline)
	}
}
