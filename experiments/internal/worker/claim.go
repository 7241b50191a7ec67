package worker

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/experiments/internal/run"
)

// claim is what an outside solver printed, in the competition's style or in MiniSat's.
type claim struct {
	verdicts map[run.Status]bool
	hasModel bool
	model    map[int]bool // its literals
	garbled  string       // a word in the model that is no literal
	stats    core.Stats
}

// Whole words only, since one verdict contains the other.
var verdictWords = map[string]run.Status{
	"SAT": run.Sat, "SATISFIABLE": run.Sat, "UNSAT": run.Unsat, "UNSATISFIABLE": run.Unsat,
	"UNKNOWN": run.Timeout, "INDET": run.Timeout, "INDETERMINATE": run.Timeout,
}

var counterLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:c )?\s*(conflicts|decisions|propagations|restarts)\s*:\s*(\d+)\b`)
})

// readFile takes in a solver's output. In a result file, literals need no "v" before them.
func (c *claim) readFile(path string, resultFile bool) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	return c.read(file, resultFile)
}

func (c *claim) read(output io.Reader, bareLiterals bool) error {
	if c.verdicts == nil {
		c.verdicts, c.model = map[run.Status]bool{}, map[int]bool{}
	}
	for lines := bufio.NewReader(output); ; {
		line, err := lines.ReadString('\n')
		line = strings.TrimSpace(line)
		words := strings.Fields(line)
		switch {
		case len(words) == 0:
		case verdictWords[words[len(words)-1]] != "" && (len(words) == 1 || len(words) == 2 && words[0] == "s"):
			c.verdicts[verdictWords[words[len(words)-1]]] = true
			bareLiterals = bareLiterals || line == "SAT" // a result file, sent to stdout
		case line == "c UNKNOWN":
			c.verdicts[run.Timeout] = true
		case words[0] == "v":
			c.addLiterals(words[1:])
		case bareLiterals && strings.Trim(line, "-0123456789 \t") == "":
			c.addLiterals(words)
		default:
			c.addCounter(line)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func (c *claim) addLiterals(words []string) {
	c.hasModel = true
	for _, word := range words {
		if literal, err := strconv.Atoi(word); err != nil {
			c.garbled = word
		} else if literal != 0 {
			c.model[literal] = true
		}
	}
}

func (c *claim) addCounter(line string) {
	if match := counterLine().FindStringSubmatch(line); match != nil {
		counters := map[string]*int64{
			"conflicts": &c.stats.Conflicts, "decisions": &c.stats.Decisions, "propagations": &c.stats.Propagations, "restarts": &c.stats.Restarts,
		}
		*counters[match[1]], _ = strconv.ParseInt(match[2], 10, 64)
	}
}

// checkModel reads the instance again, so that the solver did not have to share the memory with it.
func (c *claim) checkModel(instance string, record *run.Record) error {
	file, err := os.Open(instance)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	formula, _, err := cnf.Read(file, instance)
	if err != nil {
		return err
	}
	record.Status = run.Sat
	if record.Detail = c.flaw(formula); record.Detail != "" {
		record.Status = run.Wrong
	}
	return nil
}

// flaw accepts a partial model, as the competition does.
func (c *claim) flaw(f *cnf.Formula) string {
	if c.garbled != "" {
		return fmt.Sprintf("its model holds %.40q, which is no literal", c.garbled)
	}
	for v := range cnf.Var(f.NumVars()) {
		if name := f.Name(v.Lit(true)); c.model[name] && c.model[-name] {
			return fmt.Sprintf("its model makes variable %d both true and false", name)
		}
	}
	if clause := f.Falsified(func(l cnf.Lit) bool { return c.model[f.Name(l)] }); clause >= 0 {
		return fmt.Sprintf("its model does not satisfy clause %d", clause+1)
	}
	return ""
}
