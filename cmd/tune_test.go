//go:build unix

package cmd_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// tuningSet writes small unsatisfiable instances in two families.
func (l *lab) tuningSet(count int) {
	for i := range count {
		l.must(os.MkdirAll(l.path(fmt.Sprint("set/", i%2)), 0o777))
		l.run(0, fmt.Sprintf("gen random --vars 90 --ratio 5 --seed %d -o set/%d/%[1]d.cnf", i, i%2))
	}
}

type tuned struct {
	Best, Winner, Ending string
	Gain                 bool
	Runs                 int
	Verdicts             []struct{ Config, Verdict string }
	Training, Test       struct {
		Instances []string
		Start     float64 `json:"start_cost"`
		Winner    float64 `json:"winner_cost"`
	}
	Candidates []struct {
		Spec  string
		Ratio float64
	}
}

func (l *lab) tune(line string) (result tuned) {
	l.Helper()
	l.must(json.Unmarshal([]byte(l.run(0, line+" --format json").stdout), &result))
	return result
}

func (l *lab) mean(folder, column string, keep func(instance, config string) bool) float64 {
	var sum, count float64
	for _, row := range l.runs(folder, "instance", "config", column) {
		if fields := strings.Fields(row); keep(fields[0], fields[1]) {
			x, err := strconv.ParseFloat(fields[2], 64)
			l.must(err)
			sum, count = sum+x, count+1
		}
	}
	return sum / count
}

func TestTuningProvesItsGainOnUnseenInstances(t *testing.T) {
	l := newLab(t)
	l.tuningSet(16)
	const start = "vsids,branch.random=1"
	r := l.tune("tune " + start + " set --param branch.random=0..1 --objective conflicts --runs 60 --seeds 2 --out o")
	if !r.Gain || r.Verdicts[0].Verdict != "better" || r.Runs != 60 || l.read("o/best.txt") != r.Winner+"\n" || len(r.Test.Instances) != 8 {
		t.Fatalf("%+v", r)
	}
	isTest := func(instance string) bool { return slices.Contains(r.Test.Instances, instance) }
	testRuns := 0
	for _, row := range l.runs("o", "instance", "config") {
		if instance, config, _ := strings.Cut(row, " "); isTest(instance) {
			if testRuns++; config != start && config != r.Winner {
				t.Errorf("%s ran on the test instance %s", config, instance)
			}
		}
	}
	if testRuns != 8*2*2 {
		t.Errorf("%d runs on test instances", testRuns)
	}

	// The figures are those that an independent comparison of the pasted spec gives.
	l.run(0, "compare --conflicts 1M --seeds 2 --out c -c "+start+" -c "+r.Best, r.Test.Instances...).prints("is better than")
	if got := l.mean("c", "conflicts", func(_, config string) bool { return config == r.Best }); got != r.Test.Winner {
		t.Errorf("compare gives %v conflicts, and tune %v", got, r.Test.Winner)
	}
	contains(t, l.read("o/report.html"), `id="progress"`, `id="effect-branch.random"`, `id="test"`, "Importance", r.Best)
	l.run(0, "report o").prints("training", "The gain holds", "Best spec: "+r.Best)

	// Nothing else takes the place of the tuning's own files.
	page, runs := l.read("o/report.html"), l.read("o/runs.csv")
	l.run(0, "report o --table verdicts").prints("is better than").logs("comparison.html")
	l.fails("holds a tuning", "compare set -c lrb --conflicts 1M --out o")
	l.fails("holds a tuning", "report o c --out o")
	if l.read("o/report.html") != page || l.read("o/runs.csv") != runs {
		t.Error("the tuning's page or runs were overwritten")
	}
}

// The size of the random share is too small to matter, but the parameter still changes every search.
func TestNoiseIsNoGain(t *testing.T) {
	l := newLab(t)
	l.tuningSet(16)
	r := l.tune("tune vsids,branch.random=0.02 set --param branch.random=0.019..0.021 --objective conflicts --runs 80 --seeds 1 --out o")
	if r.Gain || r.Verdicts[0].Verdict != "no clear difference" || len(r.Candidates) < 9 {
		t.Errorf("%+v", r)
	}
	l.run(0, "report o").prints("No gain")
}

func TestTuningResumesAsIfNeverStopped(t *testing.T) {
	l := newLab(t)
	l.tuningSet(6)
	const line = "tune vsids,branch.random=1 set --param branch.random=0..1 --param vsids.decay --ticks 1e8 --seeds 1 --out "
	l.run(0, line+"parts --runs 20 -j 1")
	c := l.command(strings.Fields(line + "parts --runs 1e6 -j 1")...)
	l.must(c.Start())
	l.await("the search to go on", func() bool { return l.query("parts", `SELECT state ->> 'ending' FROM tuning`)[0] == "" })
	l.must(c.Process.Signal(syscall.SIGINT))
	if c.Wait() == nil {
		t.Error("an interrupted tuning exits with 0")
	}
	l.run(0, "report parts").prints("Not finished")
	runs := strconv.Itoa(max(70, l.tune("report parts").Runs+1)) // however late the signal came
	whole := l.run(0, line+"whole -j 2 --runs "+runs)
	l.must(os.Rename(l.path("set"), l.path("moved")))
	parts := l.run(0, strings.Replace(line, " set ", " moved ", 1)+"parts -j 1 --runs "+runs)
	if cut := func(o output) string { before, _, _ := strings.Cut(o.stdout, " capped)"); return before }; cut(whole) != cut(parts) {
		t.Errorf("in one go:\n%s\nin parts:\n%s", whole.stdout, parts.stdout)
	}

	for flags, want := range map[string]string{
		"--objective glr": "--objective ticks", "--seeds 2": "--seeds 1", "--param luby.unit": "the parameters", "--test-share 0.2": "--test-share", "--ticks 1e7": "--ticks 100000000",
	} {
		l.fails(want, "tune vsids,branch.random=1 moved --param branch.random=0..1 --param vsids.decay --ticks 1e8 --seeds 1 --out whole "+flags)
	}
	l.query("whole", `UPDATE tuning SET state = replace(state, '"candidate":0', '"candidate":999')`)
	l.fails("damaged", "report whole")
}

func TestCappedRunsAreStoredApart(t *testing.T) {
	l := newLab(t)
	l.tuningSet(4)
	l.run(0, "tune vsids set --param branch=vsids+random --objective conflicts --runs 30 --out o")
	capped := 0
	for _, row := range l.runs("o", "status", "conflicts", "spec") {
		if _, bound, isCapped := strings.Cut(row, " capped at "); isCapped && strings.HasPrefix(row, "timeout") {
			if capped++; strings.Fields(row)[1] != bound {
				t.Errorf("the run did not stop at its cap: %s", row)
			}
		}
	}
	if capped == 0 {
		t.Error("no run was capped")
	}
}

func TestBudgetInTimeEndsTheSearch(t *testing.T) {
	l := newLab(t)
	l.tuningSet(4)
	const line = "tune lrb set --budget 0.15 --seeds 1 -j 1 --out o"
	first := l.tune(line) // each run is charged at least 10 ms
	if again := l.tune(line); first.Runs == 0 || first.Runs > 17 || again.Runs != first.Runs || first.Ending != "the budget is spent" {
		t.Errorf("%+v, and then %+v", first, again)
	}
}

func TestFiniteSpaceEndsBeforeItsBudget(t *testing.T) {
	l := newLab(t)
	l.tuningSet(4)
	l.run(0, "tune lrb set --param restart=luby+none --ticks 1e8 --runs 100").prints("Tried 2 configurations", "the space has no other configuration")
}

func TestCopiesStayOnOneSide(t *testing.T) {
	l := newLab(t)
	l.tuningSet(4)
	l.must(os.Mkdir(l.path("copies"), 0o777))
	for i := range 4 {
		l.run(0, fmt.Sprintf("shuffle set/%d/%d.cnf --seed 5 -o copies/%[2]d.cnf", i%2, i))
	}
	l.write("set/broken.cnf", "p cnf 1 1 / x 0")
	for seed := range 3 {
		r := l.tune(fmt.Sprintf("tune lrb set copies --runs 1 --seeds 1 --seed %d", seed))
		for _, held := range r.Test.Instances {
			if len(r.Test.Instances) != 2 || len(r.Training.Instances) != 4 || slices.ContainsFunc(r.Training.Instances, func(path string) bool { return filepath.Base(path) == filepath.Base(held) }) {
				t.Fatalf("training on %q, and testing on %q", r.Training.Instances, r.Test.Instances)
			}
		}
	}
	if r := l.tune("tune lrb set --test copies/0.cnf --runs 1 --seeds 1"); len(r.Training.Instances) != 3 || !slices.Equal(r.Test.Instances, []string{"copies/0.cnf"}) {
		t.Errorf("training on %q, and testing on %q", r.Training.Instances, r.Test.Instances)
	}
	l.fails("none is left to train on", "tune lrb set --test copies --runs 1")
	l.fails("only one formula", "tune lrb set/0/0.cnf copies/0.cnf --runs 1")

	l.run(0, "gen pigeonhole --holes 4 -o regular.cnf")
	l.run(0, "shuffle regular.cnf --seed 5 -o renamed.cnf")
	l.run(0, "tune lrb regular.cnf renamed.cnf --runs 1").logs("copies with renamed variables cannot be found")
}

func TestSweepsMeasureTheirGrid(t *testing.T) {
	l := newLab(t)
	l.tuningSet(4)
	for objective, column := range map[string]string{"conflicts": "conflicts", "lbd": "mean_lbd"} {
		r := l.tune("tune vsids set --param vsids.decay=0.5..0.9:linear --sweep 3 --seeds 1 --out " + objective + " --objective " + objective)
		cost := func(spec string) float64 {
			return l.mean(objective, column, func(instance, config string) bool {
				return config == spec && slices.Contains(r.Training.Instances, instance)
			})
		}
		for i, spec := range []string{"vsids", "vsids,vsids.decay=0.5", "vsids,vsids.decay=0.7", "vsids,vsids.decay=0.9"} {
			if c := r.Candidates[i]; c.Spec != spec || fmt.Sprintf("%.4f", c.Ratio) != fmt.Sprintf("%.4f", cost(spec)/cost("vsids")) {
				t.Errorf("%s: %+v, want %s at %v", objective, c, spec, cost(spec)/cost("vsids"))
			}
		}
		contains(t, l.read(objective+"/figures/sweep.svg"), "vsids.decay=0.7: ")
	}
	l.write("e.toml", `instances = ["set"] / params = ["lrb.locality", "lrb.decay"] / sweep = 2`)
	l.run(0, "tune lrb e.toml --seeds 1 --objective glr --out map --format csv").prints("lrb.locality,lrb.decay,runs,ratio", "\nfalse,,2,")
	contains(t, l.read("map/figures/sweep.svg"), "lrb,lrb.decay=0.7: ", "lrb,lrb.locality=false: ")
}

func TestTuningRefusesWhatMakesNoSense(t *testing.T) {
	l := newLab(t)
	l.tuningSet(2)
	l.run(0, "compare set -c lrb --out compared")
	for line, want := range map[string]string{
		"tune":                              "tune SPEC",
		"tune lbr set":                      `did you mean "lrb"`,
		"tune lrb set -c vsids":             "one spec",
		"tune lrb set --objective tick":     `did you mean "ticks"`,
		"tune lrb set --budget -5":          "positive time",
		"tune lrb set --test-share 1":       "between 0 and 1",
		"tune lrb set --sweep 5":            "one or two parameters",
		"tune vsids set --sweep 1":          "from 2",
		"tune vsids set --sweep 3 --runs 9": "remove --budget",
		"tune lrb set --out compared":       "no tuning",
		"tune lrb set --scenario set":       "not empty",
	} {
		l.fails(want, line)
	}
}
