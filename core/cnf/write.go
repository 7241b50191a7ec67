package cnf

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
)

// Write writes the formula as strict DIMACS, using the variables' names.
func (f *Formula) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16)
	if _, err := fmt.Fprintf(out, "p cnf %d %d\n", f.largestName(), f.clauses); err != nil {
		return err
	}
	for clause := range f.Clauses() {
		line := out.AvailableBuffer()
		for _, l := range clause {
			line = append(strconv.AppendInt(line, int64(f.Name(l)), 10), ' ')
		}
		if _, err := out.Write(append(line, "0\n"...)); err != nil {
			return err
		}
	}
	return out.Flush()
}
