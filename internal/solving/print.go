package solving

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/satlab/satlab/core"
)

// Print writes the SAT Competition's "s" and "v" lines, and then the statistics.
func (o Outcome) Print(w io.Writer, spec string, model bool) error {
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(out, "s %s\n", o.Status) // errors stay, and Flush reports them
	if o.Status == core.Satisfiable && model {
		o.printModel(out)
	}
	line := func(name, value string) { _, _ = fmt.Fprintf(out, "c %s: %s\n", name, value) }
	count := func(name string, n int64) { line(name, strconv.FormatInt(n, 10)) }
	number := func(name string, x float64) { line(name, strconv.FormatFloat(x, 'f', 4, 64)) }
	if o.Stop != core.NotStopped {
		line("stopped", string(o.Stop))
	}
	if o.Written != nil {
		count("variables", int64(o.Written.NumVars()))
		count("clauses", int64(o.Written.NumClauses()))
	}
	s := o.Stats
	count("conflicts", s.Conflicts)
	count("decisions", s.Decisions)
	count("propagations", s.Propagations)
	count("ticks", s.Ticks)
	count("restarts", s.Restarts)
	count("reductions", s.Reductions)
	number("glr", s.GLR())
	number("mean_lbd", s.MeanLBD())
	if s.ProbeTicks > 0 {
		count("probe_ticks", s.ProbeTicks)
		number("probe_seconds", s.ProbeTime.Seconds())
		number("effective_seconds", (o.CPU - s.ProbeTime).Seconds())
	}
	for _, name := range slices.Sorted(maps.Keys(o.Measures.Values)) {
		line(name, strconv.FormatFloat(o.Measures.Values[name], 'g', 6, 64))
	}
	for _, name := range slices.Sorted(maps.Keys(o.Measures.Series)) {
		series := o.Measures.Series[name]
		line(fmt.Sprintf("%s_every_%d_conflicts", name, series.Step), strings.Trim(fmt.Sprintf("%.4g", series.Values), "[]"))
	}
	number("load_seconds", o.LoadCPU.Seconds())
	number("cpu_seconds", o.CPU.Seconds())
	count("peak_memory_bytes", o.PeakMemory)
	line("spec", spec)
	return out.Flush()
}

// printModel also gives a value to variables that no clause uses, as checkers may expect,
// unless the header or the names claim far more of them than there are.
func (o Outcome) printModel(out *bufio.Writer) {
	const lineWidth, mostUnused = 78, 1 << 20
	magnitude := func(literal int) int { return max(literal, -literal) }
	literals := make([]int, len(o.Model))
	for v, value := range o.Model {
		literals[v] = o.Solved.Name(core.Var(v).Lit(value))
	}
	slices.SortFunc(literals, func(a, b int) int { return magnitude(a) - magnitude(b) })
	last := o.Solved.DeclaredVars()
	if len(literals) > 0 {
		last = max(last, magnitude(literals[len(literals)-1]))
	}
	if last > 2*len(literals)+mostUnused {
		last = 0
	}

	line := []byte("v")
	add := func(literal int) {
		if len(line) > lineWidth-len(" -2147483647") {
			_, _ = out.Write(append(line, '\n'))
			line = line[:1]
		}
		line = strconv.AppendInt(append(line, ' '), int64(literal), 10)
	}
	next := 1
	addUnusedUpTo := func(name int) {
		for ; next <= min(name, last); next++ {
			add(-next)
		}
		next = name + 2
	}
	for _, literal := range literals {
		addUnusedUpTo(magnitude(literal) - 1)
		add(literal)
	}
	addUnusedUpTo(last)
	_, _ = out.Write(append(line, " 0\n"...))
}
