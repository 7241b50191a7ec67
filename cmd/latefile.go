package cmd

import "os"

// lateFile is created only once the input has been read, so that swapped arguments destroy nothing.
type lateFile struct {
	*os.File
	path string
}

func (l *lateFile) open() (err error) {
	l.File, err = os.Create(l.path)
	return writeFailure(l.path, err)
}

func (l *lateFile) close() error {
	if l.File == nil {
		return nil
	}
	return l.Close()
}
