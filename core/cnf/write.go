package cnf

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
)

// Write writes the formula as strict DIMACS, using the variables' names.
func (f *Formula) Write(w io.Writer) error { return (&Problem{Formula: f}).Write(w) }

// Write writes the problem as strict DIMACS CNF, iCNF or gcnf, using the variables' names.
func (p *Problem) Write(w io.Writer) error {
	f, out := p.Formula, bufio.NewWriterSize(w, 1<<16)
	_, _ = out.WriteString(p.header()) // errors stay, and later calls report them
	queries, position := p.Queries, 0
	writeDueQueries := func() {
		for ; len(queries) > 0 && queries[0].Clauses <= position; queries = queries[1:] {
			_, _ = out.Write(f.appendLine(append(out.AvailableBuffer(), "a "...), queries[0].Assumptions))
		}
	}
	for clause := range f.Clauses() {
		writeDueQueries()
		line := out.AvailableBuffer()
		if p.Grouped {
			line = fmt.Appendf(line, "{%d} ", p.Groups[position])
		}
		if _, err := out.Write(f.appendLine(line, clause)); err != nil {
			return err
		}
		position++
	}
	writeDueQueries()
	return out.Flush()
}

func (p *Problem) header() string {
	if p.Incremental {
		return "p inccnf\n"
	}
	counts := fmt.Sprintf("%d %d", p.Formula.largestName(), p.Formula.clauses)
	if p.Grouped {
		return fmt.Sprintf("p gcnf %s %d\n", counts, slices.Max(append([]int{0}, p.Groups...)))
	}
	return "p cnf " + counts + "\n"
}

func (f *Formula) appendLine(line []byte, lits []Lit) []byte {
	for _, l := range lits {
		line = append(strconv.AppendInt(line, int64(f.Name(l)), 10), ' ')
	}
	return append(line, "0\n"...)
}
