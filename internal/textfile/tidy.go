package textfile

import (
	"encoding/binary"
	"math/bits"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// IsBlank reports whether a character is white space. Text pasted from a page brings
// no-break and zero-width spaces, and joined files bring byte-order marks.
func IsBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// tidier is the one place that knows how systems end lines and files.
type tidier struct {
	transform.NopResetter
	blanks bool // become spaces
}

func (t tidier) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	const endOfDOS, latin1NoBreakSpace = 0x1a, 0xa0
	for {
		n := copy(dst[written:], src[read:read+plainPrefix(src[read:])])
		written, read = written+n, read+n
		rest := src[read:]
		switch {
		case len(rest) == 0:
			return written, read, nil
		case len(dst)-written < utf8.UTFMax:
			return written, read, transform.ErrShortDst
		case len(rest) < utf8.UTFMax && !atEOF:
			return written, read, transform.ErrShortSrc
		}
		r, width := utf8.DecodeRune(rest)
		switch last := len(rest) == 1; {
		case r == '\r' && !last && rest[1] == '\n', r == endOfDOS && (last || rest[1] <= ' '):
		case r == '\r':
			written += copy(dst[written:], "\n")
		case t.blanks && (IsBlank(r) || rest[0] == latin1NoBreakSpace):
			written += copy(dst[written:], " ")
		default:
			written += copy(dst[written:], rest[:width])
		}
		read += width
	}
}

// plainPrefix returns how far a text is line feeds and ASCII from the space on. Nearly all of
// any formula is, so it looks at eight bytes at a time. A carry can spoil only bytes after an odd one.
func plainPrefix(text []byte) (n int) {
	const each = 0x0101010101010101
	for ; n+8 <= len(text); n += 8 {
		x := binary.LittleEndian.Uint64(text[n:])
		belowSpace, noLineFeed := ^(x + (0x80-' ')*each), (x^'\n'*each)+0x7f*each
		if odd := (x | belowSpace&noLineFeed) & (0x80 * each); odd != 0 {
			return n + bits.TrailingZeros64(odd)/8
		}
	}
	for n < len(text) && (text[n] == '\n' || text[n] >= ' ' && text[n] < utf8.RuneSelf) {
		n++
	}
	return n
}
