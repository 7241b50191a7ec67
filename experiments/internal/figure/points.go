package figure

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// point is a datum, with the text to show for it.
type point struct {
	x, y  float64
	label func() string
}

// hovers are the places that an SVG names.
type hovers struct{ spots []spot }

type spot struct {
	at   vg.Point
	text string
}

// series plots points, joined by a line if its look has one.
type series struct {
	points []point
	look   look
	steps  bool // the line keeps its height up to each next point
	hovers *hovers
}

// Plot draws the series. Of many points, those that would hide each other are drawn
// once, which keeps the file of a huge experiment small.
func (s *series) Plot(c draw.Canvas, p *plot.Plot) {
	const fewPoints, cell, markerGap = 600, 2.5, 22
	toX, toY := p.Transforms(&c)
	var kept []vg.Point
	covered := map[[2]int]int{} // by cell: its spot
	hidden := map[int]int{}
	for i, datum := range s.points {
		at := vg.Point{X: toX(datum.x), Y: toY(datum.y)}
		key := [2]int{int(at.X / cell), int(at.Y / cell)}
		if by, taken := covered[key]; taken && len(s.points) > fewPoints && i < len(s.points)-1 {
			hidden[by]++
			continue
		}
		covered[key], kept = len(s.hovers.spots), append(kept, at)
		s.hovers.spots = append(s.hovers.spots, spot{at, datum.label()})
	}
	for by, count := range hidden {
		s.hovers.spots[by].text += fmt.Sprintf(" (and %d more here)", count)
	}

	if s.look.line.Width == 0 {
		for _, at := range kept {
			c.DrawGlyphNoClip(s.look.glyph, at)
		}
		return
	}
	c.StrokeLines(s.look.line, c.ClipLinesXY(s.path(kept, c))...)
	travelled := float64(s.look.stagger * markerGap)
	for i, at := range kept {
		if i > 0 {
			travelled += math.Hypot(float64(at.X-kept[i-1].X), float64(at.Y-kept[i-1].Y))
		}
		if s.look.glyph.Shape != nil && (travelled >= markerGap || i == len(kept)-1) {
			c.DrawGlyphNoClip(s.look.glyph, at)
			travelled = 0
		}
	}
}

func (s *series) path(points []vg.Point, c draw.Canvas) []vg.Point {
	if !s.steps {
		return points
	}
	path := []vg.Point{c.Min}
	for _, at := range points {
		path = append(path, vg.Point{X: at.X, Y: path[len(path)-1].Y}, at)
	}
	return append(path, vg.Point{X: c.Max.X, Y: path[len(path)-1].Y})
}

func (f *Figure) add(name string, s *series) {
	s.hovers = &f.hovers
	f.plot.Add(s)
	f.legend.entries = append(f.legend.entries, legendEntry{shorten(name), s.look})
}
