package heuristics

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
)

const (
	maxThreads  = 256
	threadScope = "thread"
)

func init() {
	catalog.Add(catalog.Entry{Slot: catalog.Threads, Name: "one", Summary: "one search, which repeats exactly"})
	catalog.Add(catalog.Entry{
		Slot: catalog.Threads, Name: "portfolio", Paper: catalog.Glucose + ", section 5",
		Summary: "Syrup's threads, with lazy export and one-watched imports; all but the first descend at random at first",
		Params: []catalog.Param{
			{Name: "threads", Kind: catalog.Int, Default: "2", Min: 2, Max: maxThreads, Help: "how many; --threads sets it"},
			{Name: "share", Kind: catalog.Bool, Default: "true", Help: "exchange learnt clauses"},
			{Name: "uses", Kind: catalog.Int, Default: "2", Min: 1, Max: 100, Needs: "share=true", Help: "uses in conflict analysis at which a good clause is exported"},
			{Name: "after", Kind: catalog.Int, Default: "5000", Min: 0, Max: 1e9, Needs: "share=true", Help: "conflicts before uses count"},
			{Name: "probation", Kind: catalog.Bool, Default: "true", Needs: "share=true", Help: "an import has one watch until it is falsified"},
		},
		New: func(_ *core.Search, v catalog.Values) core.Listener {
			return core.Portfolio{
				Threads: int(v.Number("threads")), Share: v.Bool("share"), Probation: v.Bool("probation"),
				Uses: uint8(v.Number("uses")), After: int64(v.Number("after")),
			}
		},
	})
}

// Threads returns how many threads the spec runs.
func (s *Spec) Threads() int {
	c := s.modes[0]
	return max(int(c.valuesOf(c.slots[catalog.Threads]).Number("threads")), 1)
}

// threadNumber reads a scope such as "thread2". Threads count from 1 there.
func threadNumber(scope string) (number int, isThread bool) {
	digits, isThread := strings.CutPrefix(scope, threadScope)
	number, err := strconv.Atoi(digits)
	return number, isThread && err == nil
}

// syrupThreads has every second thread adapt, and every fourth use Glucose's phases.
func syrupThreads() string {
	var words strings.Builder
	for thread := 2; thread <= maxThreads; thread++ {
		if thread%2 == 0 {
			fmt.Fprintf(&words, ",%s%d:adapt=none", threadScope, thread)
		}
		if thread%4 != 1 {
			fmt.Fprintf(&words, ",%s%d:phase=saved", threadScope, thread)
		}
	}
	return words.String()
}
