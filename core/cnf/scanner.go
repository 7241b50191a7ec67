package cnf

import (
	"bytes"
	"errors"
	"io"
)

const (
	bufferSize = 1 << 17
	maxToken   = 64 // bytes; no number or keyword comes near
	endOfDOS   = 0x1a
)

// scanner splits streamed text into words and counts its lines.
type scanner struct {
	source    io.Reader
	buf       []byte
	pos       int
	drained   bool
	err       error // why the source ended early
	line      int
	lineStart bool // no word has been taken from this line
}

func newScanner(source io.Reader) scanner {
	return scanner{source: source, buf: make([]byte, 0, bufferSize), line: 1, lineStart: true}
}

// ahead returns the unread bytes: more than maxToken of them, unless the text ends sooner.
func (s *scanner) ahead() []byte {
	for len(s.buf)-s.pos <= maxToken && !s.drained {
		kept := copy(s.buf[:bufferSize], s.buf[s.pos:])
		n, err := s.source.Read(s.buf[kept:bufferSize])
		s.buf, s.pos = s.buf[:kept+n], 0
		if s.drained = err != nil; s.drained && !errors.Is(err, io.EOF) {
			s.err = err
		}
	}
	return s.buf[s.pos:]
}

// blankWidth returns the length of the blank that text starts with, or 0. Text pasted
// from a page brings no-break and zero-width spaces, and joined files byte-order marks.
func blankWidth(text []byte) int {
	switch text[0] {
	case ' ', '\t', '\v', '\f':
		return 1
	case 0xc2, 0xe2, 0xef:
		for _, blank := range []string{"\u00a0", "\u200b", "\u202f", "\ufeff"} {
			if bytes.HasPrefix(text, []byte(blank)) {
				return len(blank)
			}
		}
	}
	return 0
}

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

// word returns the next word of this line, or nil at the line's end. It is valid
// until the next call, and cut off after maxToken bytes.
func (s *scanner) word() []byte {
	text := s.ahead()
	for len(text) > 0 && blankWidth(text) > 0 {
		s.pos += blankWidth(text)
		text = s.ahead()
	}
	n := 0
	for n < min(len(text), maxToken) && !isLineEnd(text[n]) && blankWidth(text[n:]) == 0 {
		n++
		if text[0] == endOfDOS || n < len(text) && text[n] == endOfDOS {
			break
		}
	}
	if n == 0 {
		return nil
	}
	s.pos += n
	s.lineStart = false
	return text[:n]
}

// nextLine skips the rest of the line and reports whether it had an end.
func (s *scanner) nextLine() bool {
	for text := s.ahead(); len(text) > 0; text = s.ahead() {
		end := bytes.IndexAny(text, "\r\n")
		if end < 0 {
			s.pos += len(text)
			continue
		}
		s.pos += end
		if bytes.HasPrefix(s.ahead(), []byte("\r\n")) {
			s.pos++
		}
		s.pos++
		s.line++
		s.lineStart = true
		return true
	}
	return false
}
