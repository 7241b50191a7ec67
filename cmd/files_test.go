//go:build unix

package cmd_test

import (
	"bytes"
	"os"
	"strconv"
	"testing"

	"github.com/klauspost/compress/zstd"
)

func TestOddFileNames(t *testing.T) {
	for _, name := range []string{"-a b", `it's "é", 100%s {} $x*`, "=日本\\n@+"} {
		l := newLab(t)
		in := func(file string) string { return "./" + name + "/" + name + file }
		l.write(in(".cnf"), unsatisfiable)
		l.write(in(".order"), "2 1")
		l.write(in(".txt"), name+".cnf")
		l.write(in(".toml"), "instances = ["+strconv.Quote(name+".txt")+"] / configs = ["+strconv.Quote("order,order.vars=@"+name+".order")+`] / out = "out"`)
		l.run(20, "solve", in(".cnf"), "--proof", in(".drat"), "-c", "order,order.vars=@"+in(".order")).prints("order.vars=2+1")
		l.run(0, "check", in(".cnf"), in(".drat"))
		l.run(0, "compare --check", in(".toml"))
		l.wantRuns(name+"/out", "status proof_verified", "unsat true")
	}
}

func TestEveryCommandRefusesInputPastALimit(t *testing.T) {
	l := newLab(t)
	l.write("f.drat", "0")
	l.write("variable.cnf", "p cnf 1 1 / 2147483648 0")
	l.write("header.cnf", "p cnf 2147483648 1 / 1 0")
	l.write("dictionary.cnf", "\x28\xb5\x2f\xfd\x00\x98\x09\x00\x001")
	for _, file := range []string{"variable.cnf", "header.cnf", "dictionary.cnf"} {
		for _, command := range []string{"solve", "graph", "simplify", "mus", "shuffle", "trace"} {
			l.fails("past the limit", command, file)
		}
		l.fails("past the limit", "check", file, "f.drat")
	}
	l.must(os.WriteFile(l.path("expanding.cnf"), bytes.Repeat(zstd.EncodeTo(nil, bytes.Repeat([]byte("1 0\n"), 1<<18)), 600), 0o666))
	l.fails("no instance can be read", "compare . -c lrb --out out")
	l.wantRuns("out", "status", "unreadable", "unreadable", "unreadable", "unreadable")
	contains(t, l.read("out/runs.csv"), "limit of 512 MiB")
}
