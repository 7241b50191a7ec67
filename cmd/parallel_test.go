//go:build unix

package cmd_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func (o output) statistic(name string) float64 {
	o.Helper()
	match := regexp.MustCompile(`(?m)^c ` + name + `: (.*)`).FindStringSubmatch(o.stdout)
	if match == nil {
		o.Fatalf("no %s in\n%s", name, o.stdout)
	}
	value, err := strconv.ParseFloat(match[1], 64)
	if err != nil {
		o.Fatal(err)
	}
	return value
}

func TestThreadsSolveShareAndProve(t *testing.T) {
	l := newLab(t)
	l.write("sat.cnf", oneModel)
	l.run(0, "gen pigeonhole --holes 7 -o f.cnf")
	l.run(10, "solve sat.cnf -c lrb,thread3:sgdb --threads 3").prints("v 1 2 3 0\n", "portfolio.threads=3", "thread3:branch=sgdb", "c cpu_seconds: ", "c wall_seconds: ")
	for _, form := range []string{"--proof", "--lrat"} {
		if out := l.run(20, "solve f.cnf -c syrup,portfolio.after=0", form, "proof"); out.statistic("exported") == 0 {
			t.Errorf("nothing was shared:\n%s", out.stdout)
		}
		l.run(0, "check f.cnf proof")
	}
	if out := l.run(20, "solve f.cnf -c portfolio.share=false --threads 2"); out.statistic("exported")+out.statistic("imported") > 0 {
		t.Errorf("clauses were shared:\n%s", out.stdout)
	}
	if one, plain := l.run(20, "solve f.cnf -c syrup --threads 1"), l.run(20, "solve f.cnf -c glucose"); one.statistic("ticks") != plain.statistic("ticks") {
		t.Errorf("Syrup on one thread is not Glucose:\n%s", one.stdout)
	}
}

func TestWhatCannotWorkWithThreadsSaysSo(t *testing.T) {
	l := newLab(t)
	l.env = []string{"GOMAXPROCS=2"}
	l.write("f.cnf", oneModel)
	l.fails("cannot work with threads", "solve f.cnf --threads 2 --observe glr")
	l.fails(`cannot work with the threads of "syrup"`, "compare f.cnf -c lrb -c syrup --observe glr")
	l.fails(`cannot work with the threads of "syrup"`, "study centrality f.cnf -c syrup")
	l.write("kept", "old")
	if l.fails("cannot work with threads", "trace f.cnf -c syrup --out kept"); l.read("kept") != "old\n" {
		t.Error("a refused trace changed its file")
	}
	l.fails("--threads", "solve f.cnf -c thread3:sgdb --threads 2")
	l.fails("--threads", "solve f.cnf --threads 0")
	l.fails("256", "solve f.cnf --threads 1000")
	l.run(10, "solve f.cnf --threads 2 --ticks 1e9").logs("warning", "does not repeat")
	l.run(0, "mus f.cnf -c syrup --ticks 1e9").logs("warning", "does not repeat")
	l.run(10, "solve f.cnf --threads 3").logs("warning", "3 threads must take turns")
	l.run(0, "compare f.cnf -c lrb --threads 2 --ticks 1e9").logs("warning", "do not repeat, not even under --ticks")
	l.run(0, "compare f.cnf -c glucose -c syrup --time 9").logs("warning", "--wall compares by wall time")
	l.run(0, "compare f.cnf -c syrup --wall 9 -j 2").logs("warning", "2 runs of 2 threads at once must take turns on 2 processors")
	if out := l.run(0, "compare f.cnf -c glucose -c syrup --wall 8"); strings.Contains(out.stderr, "warning") {
		t.Error(out.stderr)
	}
}

func TestWallLimitEndsRunsAndScoresThem(t *testing.T) {
	l := newLab(t)
	l.env = []string{"SATLAB_TEST_FAULTS=1"}
	l.run(0, "gen pigeonhole --holes 13 -o hard.cnf")
	for _, flags := range []string{"", "--threads 2", "-c spinning"} {
		if out := l.run(0, "solve hard.cnf --wall 0.2 "+flags).prints("s UNKNOWN\nc stopped: wall time limit\n"); out.statistic("wall_seconds") < 0.2 {
			t.Errorf("stopped early:\n%s", out.stdout)
		}
	}
	l.write("idle", "#!/bin/sh / exec sleep 1000")
	l.run(0, "compare hard.cnf -c glucose -c syrup --wall 0.25 --out x --solver", "idle=./idle {}").prints("PAR-2 in wall seconds", "0.5000")
	l.wantRuns("x", "config status threads", "glucose timeout 1", "syrup timeout 2", "idle timeout 1")
	l.run(0, "report x --format csv --table summary").prints("threads,mean_cpu_seconds,mean_learner_seconds,mean_wall_seconds")
	l.run(0, "report x").prints("--wall 0.25s")
	l.fails("made with --wall 0.25s", "compare hard.cnf -c glucose --time 0.25 --out x")

	l.write("f.cnf", unsatisfiable)
	l.write("late", "#!/bin/sh / sleep 0.3; echo s UNSATISFIABLE")
	rows := strings.Fields(l.run(0, "compare f.cnf --wall 100 --format csv --table summary --out y --solver", "late=./late {}").stdout)
	par2, err := strconv.ParseFloat(strings.Split(rows[1], ",")[slices.Index(strings.Split(rows[0], ","), "mean_par2")], 64)
	if l.must(err); par2 < 0.3 || par2 > 100 {
		t.Errorf("a solver that sleeps for 0.3 s has a PAR-2 of %v", par2)
	}
}

func TestCompareGivesEachThreadAProcessor(t *testing.T) {
	l := newLab(t)
	l.env = []string{"GOMAXPROCS=3", "SATLAB_TEST_FAULTS=1"}
	l.write("f.cnf", "p cnf 2 1 / 1 2 0")
	l.run(0, "gen pigeonhole --holes 13 -o hard.cnf")
	l.run(0, "compare hard.cnf -c telling --threads 2 --wall 60 --out x")
	contains(t, l.runs("x", "detail")[0], "2 processors")

	l.write("alone", `#!/bin/sh / mkdir lock || exit 1; echo $2 >> threads; sleep 0.1; rmdir lock; echo s UNKNOWN`)
	l.run(0, "compare f.cnf --seeds 3 --threads 2 --wall 60 --out y --solver", "alone=./alone {} {threads}")
	if l.wantRuns("y", "status", "timeout", "timeout", "timeout"); l.read("threads") != "2\n2\n2\n" {
		t.Errorf("the solver was given %q", l.read("threads"))
	}
	l.run(0, "compare f.cnf --threads 2 --wall 60 --solver", "deaf=./alone {}").logs("--threads does not reach deaf")
}

func TestLearnersTimeIsShownApart(t *testing.T) {
	l := newLab(t)
	l.env = []string{"SATLAB_TEST_FAULTS=1"}
	l.write("f.cnf", "p cnf 2 1 / 1 2 0")
	if out := l.run(10, "solve f.cnf -c employing"); out.statistic("learner_seconds") != 7 || out.statistic("cpu_seconds") < 7 {
		t.Error(out.stdout)
	}
	l.run(0, "compare f.cnf -c lrb -c employing --time 60 --out x")
	l.run(0, "report x").prints("In the learner", "7.00")
	l.wantRuns("x", "status learner_seconds", "sat 0.000000", "sat 7.000000")
	l.run(0, "compare f.cnf -c employing --time 6 --out y")
	l.wantRuns("y", "status", "timeout")
}
