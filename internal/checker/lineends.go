package checker

import (
	"bytes"
	"io"
)

// lineEnds makes each line of a text end in one "\n", whichever system wrote it.
type lineEnds struct {
	io.Reader
	afterReturn bool
}

func (r *lineEnds) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if !r.afterReturn && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	for i, c := range p[:n] {
		if c == '\r' {
			p[i] = '\n'
		} else if c == '\n' && r.afterReturn {
			p[i] = ' '
		}
		r.afterReturn = c == '\r'
	}
	return n, err
}
