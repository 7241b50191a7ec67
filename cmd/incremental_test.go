//go:build unix

package cmd_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const threeQueries = "p inccnf / -1 2 0 / -2 3 0 / a 1 0 / a 1 -3 0 / -3 0 / a 0"

func (o output) answers(want ...string) output {
	o.Helper()
	if got := regexp.MustCompile(`(?m)^s .*`).FindAllString(o.stdout, -1); strings.Join(got, " ") != "s "+strings.Join(want, " s ") {
		o.Errorf("the answers are %q, want %q", got, want)
	}
	return o
}

// pigeons writes a hard formula as iCNF, with more lines after it.
func (l *lab) pigeons(name string, holes int, more string) {
	_, clauses, _ := strings.Cut(l.run(0, fmt.Sprint("gen pigeonhole --holes ", holes)).stdout, "p cnf ")
	l.write(name, "p inccnf"+clauses[strings.IndexByte(clauses, '\n'):]+more)
}

func TestAssumptionsAndLaterClausesSurviveSimplification(t *testing.T) {
	l := newLab(t)
	l.write("f.icnf", threeQueries)
	for _, flags := range []string{"", "-c glucose,simplify=preprocess", "-c cubing --seed 3", "-c dpll", "--threads 2", "--observe all"} {
		out := l.run(10, "solve f.icnf "+flags).answers("SATISFIABLE", "UNSATISFIABLE", "SATISFIABLE")
		out.prints("s SATISFIABLE\nv 1 2 3 0\ns UNSATISFIABLE\nc failed: ", "s SATISFIABLE\nv -1 -2 -3 0\nc queries: 3\n")
		if !regexp.MustCompile(`c failed: (1 -3|-3 1) 0\n`).MatchString(out.stdout) {
			t.Errorf("%s: both assumptions fail, but\n%s", flags, out.stdout)
		}
	}
	l.stdin = "p inccnf\na 70 0\n-70 0\na 5 70 0\n70 0\na 5 0\n"
	l.run(20, "solve --no-model").prints("s SATISFIABLE\ns UNSATISFIABLE\nc failed: 70 0\ns UNSATISFIABLE\nc failed: 0\n")
}

func TestCountsLimitEachQueryAndTimeTheWholeFile(t *testing.T) {
	l := newLab(t)
	l.pigeons("f.icnf", 13, "a 0 / a 0 / 0 / a 0")
	l.run(20, "solve f.icnf --decisions 10").answers("UNKNOWN", "UNKNOWN", "UNSATISFIABLE").prints("c stopped: decision limit\n", "c decisions: 20\n")
	l.run(0, "solve f.icnf --time 0.1").answers("UNKNOWN", "UNKNOWN", "UNKNOWN").prints("c stopped: time limit\nc queries: 3\n")
	l.run(0, "compare f.icnf -c lrb --conflicts 50 --out x")
	l.wantRuns("x", "status conflicts answers", "timeout 50 ")

	l.env = []string{"SATLAB_TEST_FAULTS=1"}
	l.write("stuck.icnf", "p inccnf / 1 0 / a -1 0 / 2 3 0 / a 0 / a 0")
	l.run(0, "solve stuck.icnf -c spinning --time 0.2").answers("UNSATISFIABLE", "UNKNOWN", "UNKNOWN")
}

func TestFormatsThatSolveRefuses(t *testing.T) {
	l := newLab(t)
	l.write("f.icnf", threeQueries)
	l.write("f.gcnf", "p gcnf 1 1 1 / {1} 1 0")
	l.write("kept", "old")
	l.fails("compare --check", "solve f.icnf --proof kept")
	l.fails("compare --check", "solve f.icnf --lrat kept")
	l.fails("satlab mus", "solve f.gcnf")
	if l.read("kept") != "old\n" {
		t.Error("a refused proof changed its file")
	}
}

func TestCompareAnswersAndVerifiesQueries(t *testing.T) {
	l := newLab(t)
	l.write("set/a.icnf", threeQueries)
	l.write("set/b.icnf", "p inccnf / -1 2 0 / -2 3 0 / -3 0 / a 0") // the same clauses, and no duplicate
	l.pigeons("set/c.icnf", 5, "a 1 0 / a -1 2 0 / 3 0 / a 0")
	const line = "compare set -c glucose,simplify=preprocess --seed 2 --ticks 1e9 --out x"
	l.run(0, line)
	l.wantRuns("x", "status answers proof_verified", "sat sus false", "sat s ", "unsat uuu false")
	if out := l.run(0, line+" --check").logs("making 2 unsatisfiable runs again"); strings.Contains(out.stderr, "warning") {
		t.Error(out.stderr)
	}
	l.run(0, "report x")
	l.wantRuns("x", "status answers proof_verified", "sat sus true", "sat s ", "unsat uuu true")
}

func TestOutsideSolversAreJudgedOnEachQuery(t *testing.T) {
	l := newLab(t)
	l.write("f.icnf", threeQueries)
	const first, last = "s SATISFIABLE / v 1 2 3 0 / ", " / s SATISFIABLE / v -1 -2 -3 0"
	solvers := []string{"--solver", "self=" + l.program + " solve {}"}
	want := []string{"lrb sat ", "self sat "}
	for _, mock := range []struct{ name, prints, run string }{
		{"right", first + "s UNSATISFIABLE" + last, "sat "},
		{"early", "s UNSATISFIABLE / s UNSATISFIABLE" + last, "wrong answers to query 1 disagree: it said unsatisfiable, but another run gave a model that holds"},
		{"bare", first + "s SATISFIABLE" + last, "wrong answers to query 2 disagree: it said satisfiable without a model, but another run said unsatisfiable"},
		{"deaf", first + first[:len(first)-3] + last, "wrong its model for query 2, whose assumptions count as the last clauses, does not satisfy clause 4"},
		{"once", first, `crash iCNF needs an "s" line for each of its 3 queries, not 1`},
		{"tired", first + "s UNKNOWN" + last, "timeout it gave up"},
	} {
		l.write(mock.name, "#!/bin/sh / cat <<END / "+mock.prints+" / END")
		solvers, want = append(solvers, "--solver", mock.name+"=./"+mock.name+" {}"), append(want, mock.name+" "+mock.run)
	}
	l.run(0, "compare f.icnf -c lrb --time 10 --out x", solvers...).logs("WRONG ANSWER: early on f.icnf")
	l.wantRuns("x", "config status detail", want...)
}

func TestShuffleKeepsQueriesAndGroups(t *testing.T) {
	l := newLab(t)
	l.write("f.icnf", threeQueries)
	l.write("f.gcnf", "p gcnf 4 5 8 / {8} -1 0 / {0} 1 2 3 0 / {5} 1 4 0 / {2} -3 0 / {8} -2 3 0")
	var copies []string
	for _, seed := range []string{"0", "1", "2", "3"} {
		l.run(0, "shuffle f.icnf -o copy.icnf --seed "+seed)
		l.run(10, "solve copy.icnf").answers("SATISFIABLE", "UNSATISFIABLE", "SATISFIABLE")
		l.run(0, "shuffle f.gcnf -o copy.gcnf --seed "+seed)
		l.run(0, "mus copy.gcnf").prints("v 2 8 0\n")
		copies = append(copies, l.read("copy.icnf"), l.read("copy.gcnf"))
	}
	if copies[0] != l.read("f.icnf") || copies[1] != l.read("f.gcnf") || len(slices.Compact(slices.Sorted(slices.Values(copies)))) < 6 {
		t.Errorf("want the files themselves and then others, got %q", copies)
	}
}
