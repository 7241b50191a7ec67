package figure

import (
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/satlab/satlab/internal/table"
)

// legend lies under the plot in as many columns as fit, where it can hide no data.
type legend struct {
	entries []legendEntry
	style   text.Style
}

type legendEntry struct {
	name string
	look look
}

const (
	rowHeight   = 11.5
	sampleWidth = 20
	sampleGap   = 4
	columnGap   = 12
)

func (l *legend) layout(width vg.Length) (columnWidth vg.Length, columns, rows int) {
	for _, entry := range l.entries {
		columnWidth = max(columnWidth, sampleWidth+sampleGap+l.style.Width(entry.name)+columnGap)
	}
	if len(l.entries) == 0 {
		return 0, 0, 0
	}
	columns = max(1, int(width/columnWidth))
	rows = (len(l.entries) + columns - 1) / columns
	return columnWidth, (len(l.entries) + rows - 1) / rows, rows
}

func (l *legend) height(width vg.Length) vg.Length {
	_, _, rows := l.layout(width)
	return vg.Length(rows)*rowHeight + margin
}

func (l *legend) draw(c draw.Canvas) {
	columnWidth, columns, rows := l.layout(c.Max.X)
	left := max(margin, (c.Max.X-vg.Length(columns)*columnWidth+columnGap)/2)
	style := l.style
	style.XAlign, style.YAlign = text.XLeft, text.YCenter
	for i, entry := range l.entries {
		x, y := left+vg.Length(i/rows)*columnWidth, margin/2+(vg.Length(rows-i%rows)-0.5)*rowHeight
		if entry.look.line.Width > 0 {
			c.StrokeLine2(entry.look.line, x, y, x+sampleWidth, y)
		}
		if entry.look.glyph.Shape != nil {
			c.DrawGlyphNoClip(entry.look.glyph, vg.Point{X: x + sampleWidth/2, Y: y})
		}
		c.FillText(style, vg.Point{X: x + sampleWidth + sampleGap, Y: y}, entry.name)
	}
}

// shorten keeps both ends of a long spec, since specs that are compared often differ only at the last.
func shorten(name string) string {
	const longest = 44
	letters := []rune(table.Printable(name))
	if len(letters) <= longest {
		return string(letters)
	}
	return strings.Join([]string{string(letters[:longest/3]), string(letters[len(letters)-2*longest/3:])}, "...")
}
