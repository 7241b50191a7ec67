package worker

import (
	"strings"
	"testing"

	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/internal/checker"
	"github.com/satlab/satlab/internal/testkit"
)

func TestGBDHash(t *testing.T) {
	if hash := gbdHash(&cnf.Problem{Formula: testkit.Formula([]int{1, -2}, []int{2, 3})}); hash != "5c199826eee734c6484e691f3c129214" {
		t.Error(hash)
	}
	if hash := gbdHash(&cnf.Problem{Formula: testkit.Formula([]int{2, 3}, []int{1, -2})}); hash != "623c3e2cd0165d5acac273f747f9d921" {
		t.Error(hash)
	}
}

func TestOutputsOfOutsideSolvers(t *testing.T) {
	f := testkit.Formula([]int{1, 2}, []int{-1, 3})
	for output, want := range map[string]struct {
		verdict checker.Verdict
		flaw    string
	}{
		"s SATISFIABLE\r\nv 1\r\nv 3 0":           {checker.Satisfiable, ""},
		"SAT\n-1 2 -3 0\n":                        {checker.Satisfiable, ""},
		"s SATISFIABLE\nv 1 0\n":                  {checker.Satisfiable, "does not satisfy clause 2"},
		"s SATISFIABLE\nv 1 -1 3 0\n":             {checker.Satisfiable, "both true and false"},
		"s SATISFIABLE\nv 1 3 x 0\n":              {checker.Satisfiable, "no literal"},
		"c not SATISFIABLE\n\nUNSATISFIABLE\n":    {checker.Unsatisfiable, ""},
		"s INDETERMINATE\n":                       {checker.Unknown, ""},
		"c UNKNOWN\n":                             {checker.Unknown, ""},
		"conflicts   : 12 (-nan /sec)\nUNSAT\n":   {checker.Unsatisfiable, ""},
		"c conflicts: 12 1.5 per second\nINDET\n": {checker.Unknown, ""},
	} {
		var said claim
		if err := said.read(strings.NewReader(output), false); err != nil || len(said.verdicts) != 1 || !said.verdicts[want.verdict] {
			t.Errorf("%q: verdicts %v, %v", output, said.verdicts, err)
		}
		if flaw := said.model.Flaw(f); want.verdict == checker.Satisfiable && (!strings.Contains(flaw, want.flaw) || want.flaw == "" && flaw != "") {
			t.Errorf("%q: flaw %q, want %q", output, flaw, want.flaw)
		}
		if strings.Contains(output, "conflicts") && said.stats.Conflicts != 12 {
			t.Errorf("%q: %d conflicts", output, said.stats.Conflicts)
		}
	}
}
