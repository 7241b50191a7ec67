//go:build unix

package cmd_test

import (
	"regexp"
	"strings"
	"testing"
)

func TestInputsThatTrippedOtherSolvers(t *testing.T) {
	l := newLab(t)
	for text, want := range map[string]struct {
		code            int
		stdout, warning string
	}{
		"p cnf 2 1 / 1 2 0 / % / 0":                 {10, "s SATISFIABLE\n", ""},
		"p cnf 2 1 / 1 2 0 / 0":                     {10, "s SATISFIABLE\n", "2 clauses against the header's 1"},
		"c p cnf 9 9 / p cnf 2 1 / -1 2 0":          {10, "c variables: 2\nc clauses: 1\n", ""},
		"p cnf 2 2  \r / 1 2 0 \r / -1 0":           {10, "v -1 2 0\n", ""},
		"p cnf 3 3 / 1 2 / 3 0 -1 0 -2 0":           {10, "v -1 -2 3 0\n", ""},
		"p cnf 3 3 / 3 0 / 1 2 0 / -3 0":            {20, "s UNSATISFIABLE\n", ""},
		"p cnf 3 2 / 0 / -1 3 0":                    {20, "s UNSATISFIABLE\n", ""},
		"p cnf 2 4 / 2 0 / 2 0 / 1 1 -2 0 / 1 -1 0": {10, "v 1 2 0\n", ""},
		"p cnf 0 0":             {10, "v 0\n", ""},
		"p cnf 5 2 / 2 0 / 4 0": {10, "v -1 2 -3 4 -5 0\n", ""},
		"p cnf 2147483647 2 / -7 0 / 7 2147483647 0": {10, "v -7 2147483647 0\n", ""},
	} {
		l.write("f.cnf", text)
		if out := l.run(want.code, "solve f.cnf").prints(want.stdout).logs(want.warning); strings.Contains(out.stderr, "warning") != (want.warning != "") {
			t.Errorf("%q: stderr %q", text, out.stderr)
		}
	}
}

func TestTrivialProofFollowsItsFormat(t *testing.T) {
	l := newLab(t)
	l.write("f.cnf", "p cnf 3 3 / 3 0 / 1 2 0 / -3 0")
	l.run(20, "solve f.cnf --proof text")
	l.run(20, "solve f.cnf --proof binary --binary-proof")
	if text, binary := l.read("text"), l.read("binary"); text != "0\n" || binary != "a\x00" {
		t.Errorf("proofs %q and %q", text, binary)
	}
}

func countersIn(out output) string {
	return strings.Join(regexp.MustCompile(`c (conflicts|decisions|propagations|ticks): \d+\n`).FindAllString(out.stdout, -1), "")
}

func TestOnlySeedAndSpecSteerTheSearch(t *testing.T) {
	l := newLab(t)
	l.stdin = l.run(0, "gen pigeonhole --holes 11").stdout
	search := func(flags string) string {
		if !strings.Contains(flags, "-c ") {
			flags += " -c lrb"
		}
		return countersIn(l.run(0, "solve --conflicts 1000 "+flags).prints("s UNKNOWN\n", "c conflicts: 1000\n", "lrb.alpha="))
	}
	plain, one := search(""), search("--seed 1")
	if one != search("- --seed 1") || one == plain || one == search("--seed 2") || plain == search("-c lrb.alpha=0.1") {
		t.Error("a seed does not repeat, or a seed or step size has no effect")
	}
	if countersIn(l.run(0, "solve --conflicts 1000")) != countersIn(l.run(0, "solve --conflicts 1000 -c satlab")) {
		t.Error("the default is not the preset satlab")
	}
	l.run(0, "trace --conflicts 1").prints(`"config":"satlab"`)
	l.run(0, "mus --conflicts 1").prints(regexp.MustCompile(`c spec: .*`).FindString(l.run(0, "solve --conflicts 1").stdout))
	if l.stdin = "c --seed=7\n" + l.stdin; search("") != plain {
		t.Error("a comment changed the search")
	}
	if l.stdin = l.run(0, "shuffle --seed 1").stdout; search("") != one {
		t.Error("the shuffled copy is not what the seed solves")
	}
}

func TestModelIsInTheInputsNames(t *testing.T) {
	l := newLab(t)
	l.write("f.cnf", "p cnf 4 4 / -1 0 / 1 2 0 / -2 -3 0 / 3 4 0")
	for _, seed := range []string{"1", "2", "3"} {
		l.run(10, "solve f.cnf --seed", seed).prints("v -1 2 -3 4 0\n")
	}
}

func TestErrorsAreOneLine(t *testing.T) {
	l := newLab(t)
	l.env = []string{"SATLAB_TEST_FAULTS=1"}
	l.write("f.cnf", unsatisfiable+" / c")
	l.write("bad.cnf", "p cnf 1 1 / one 0")
	l.write("order.txt", "2 1 / x")
	l.run(0, "gen pigeonhole -o hard.cnf")
	for line, want := range map[string]string{
		"sovle":                              `did you mean "solve"`,
		"solve missing.cnf":                  "missing.cnf: no such file",
		"solve .":                            "is a folder",
		"solve bad.cnf":                      `bad.cnf:2: "one"`,
		"solve f.cnf f.drat":                 "too many arguments",
		"solve f.cnf --tme 1":                "did you mean --time",
		"solve f.cnf --time -5":              "positive time",
		"solve f.cnf --time NaN":             "positive time",
		"solve f.cnf --conflicts 1.5":        "whole number",
		"solve f.cnf --memory lots":          "positive size",
		"solve f.cnf -c lbr":                 `did you mean "lrb"`,
		"solve f.cnf --proof f.cnf":          "would overwrite the input",
		"solve f.cnf --proof no/such":        "cannot write no/such",
		"solve hard.cnf -c stubborn":         "already assigned",
		"solve -c branch.vars=@order.txt":    `order.txt:2: "x"`,
		"gen random --k 9 --vars 3":          "--k must be at most",
		"gen random --vars 1e8 --ratio 1000": "past the limit",
		"graph f.cnf -c lrb -c chb":          "takes one --config",
		"solve f.cnf --lrat f.cnf":           "would overwrite the input",
		"gen pigeon":                         `did you mean "pigeonhole"`,
		"list --format jsn":                  `did you mean "json"`,
		"compare missing":                    "missing: no such file",
		"compare f.cnf -c lrb -c lrb":        "given twice",
		"compare f.cnf --solver x=true":      "has no {}",
		"compare f.cnf --detach":             "need --slurm",
		"report .":                           "holds no experiment",
	} {
		l.fails(want, line)
	}
	contains(t, l.read("f.cnf"), "p cnf 2 4")
}

func TestOrderFromAFile(t *testing.T) {
	l := newLab(t)
	l.write("f.cnf", "p cnf 3 1 / 1 2 3 0")
	l.write("order.txt", "\ufeff# last first\r / 3, 2\r / 1 0")
	l.run(10, "solve f.cnf -c order,order.vars=@order.txt,phase=fixed").prints("v 1 -2 -3 0\n", "order.vars=3+2+1")
}
