package tuners

import (
	"fmt"
	"math"
	"strings"

	"github.com/satlab/satlab/experiments/internal/score"
	"github.com/satlab/satlab/experiments/internal/tune"
)

func iraceParameters(space tune.Space) string {
	var text strings.Builder
	for i := range space {
		p, d := &space[i], domainOf(&space[i])
		kind, values := "r", d.low+", "+d.high
		switch {
		case p.Ordered:
			kind, values = "o", `"`+strings.Join(p.Choices, `", "`)+`"`
		case p.Choices != nil:
			kind, values = "c", `"`+strings.Join(p.Choices, `", "`)+`"`
		case p.Whole:
			kind = "i"
		}
		var needs []string
		for _, need := range p.Needs {
			needs = append(needs, fmt.Sprintf("%s == %q", nameOf(&space[need.Param]), need.Value))
		}
		fmt.Fprintf(&text, "%s \"--%[1]s=\" %s%s (%s)%s\n", nameOf(p), kind, when(d.log, ",log"), values, when(needs != nil, " | "+strings.Join(needs, " & ")))
	}
	return text.String()
}

// iraceStart gives irace the start as its first configuration.
func iraceStart(space tune.Space) string {
	var names, values []string
	start := space.Start()
	for i := range space {
		if start[i] != "" && space[i].Choices != nil {
			start = space.With(start, i, domainOf(&space[i]).start)
		}
		value := "NA"
		if start[i] != "" {
			value = domainOf(&space[i]).start
		}
		names, values = append(names, nameOf(&space[i])), append(values, value)
	}
	return strings.Join(names, " ") + "\n" + strings.Join(values, " ") + "\n"
}

func (s *Scenario) irace() string {
	lines := []string{
		`parameterFile = "parameters.txt"`, `configurationsFile = "start.txt"`, `targetRunner = "` + runnerName + `"`, `execDir = "."`,
		`trainInstancesDir = ""`, `trainInstancesFile = "training.txt"`, `testInstancesDir = ""`, `testInstancesFile = "test.txt"`,
		fmt.Sprintf("seed = %d", s.Seed%math.MaxInt32+1), fmt.Sprintf("parallel = %d", s.Jobs),
		"digits = 12 # the usual 4 would round small step sizes to 0",
		`testType = "t-test" # the mean cost counts, not the ranks`,
	}
	if s.Runs > 0 {
		lines = append(lines, fmt.Sprintf("maxExperiments = %d", s.Runs))
	} else {
		lines = append(lines, fmt.Sprintf("maxTime = %.0f", math.Ceil(s.Budget.Seconds())))
	}
	// irace caps only where the cost is the time, and takes a whole number of seconds as the limit.
	if limit := s.Limits.Time.Seconds(); s.Objective == score.Time && limit == math.Trunc(limit) {
		lines = append(lines, "capping = 1", fmt.Sprintf("boundMax = %.0f", limit), "boundPar = 2", "boundDigits = 3")
	}
	return strings.Join(lines, "\n") + "\n"
}
