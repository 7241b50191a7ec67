package cmd

import (
	"fmt"
	"os"

	"github.com/satlab/satlab/internal/textfile"
)

// lateFile is created only once the input has been read, so that swapped arguments destroy nothing.
type lateFile struct {
	*os.File
	path string
}

func (l *lateFile) open() (err error) {
	if l.File, err = os.Create(l.path); err != nil {
		return fmt.Errorf("cannot write %s: %w", l.path, textfile.Cause(err))
	}
	return nil
}

func (l *lateFile) close() error {
	if l.File == nil {
		return nil
	}
	return l.Close()
}
