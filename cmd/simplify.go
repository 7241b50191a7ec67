package cmd

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/internal/checker"
	"github.com/satlab/satlab/internal/solving"
	"github.com/satlab/satlab/internal/specfile"
)

type simplifyFlags struct {
	specs             []string
	out, proof, model string
	binaryProof       bool
}

func newSimplify() *cobra.Command {
	var flags simplifyFlags
	c := &cobra.Command{
		Use:   "simplify [FILE]",
		Short: "Preprocess an instance, or extend a model of the result",
		Long: `Write a smaller formula that is satisfiable exactly if the instance is. Variables keep their names.
The techniques are the parameters of "preprocess" in "satlab list"; by default they are MiniSat's.

With --model, turn a solver's model of that formula into one of the instance. This repeats the
simplification, so give the same instance and --config as before.`,
		Example: `  satlab simplify f.cnf.xz --out small.cnf
  satlab solve small.cnf | satlab simplify f.cnf.xz --model -
  satlab simplify f.cnf -c preprocess.gates=true,preprocess.blocked=true --proof steps.drat --out small.cnf
  satlab gen pigeonhole --holes 4 | satlab simplify -c preprocess.bound=none`,
		Args: arguments(0, 1),
		RunE: flags.run,
	}
	c.Flags().StringArrayVarP(&flags.specs, "config", "c", nil, "`SPEC` whose preprocessing to do; its other words have no effect (default preprocess)")
	c.Flags().StringVarP(&flags.out, "out", "o", "", "write to `FILE`, not to stdout")
	c.Flags().StringVar(&flags.proof, "proof", "", "write the DRAT steps to `FILE`; a refutation of the result can be appended")
	c.Flags().BoolVar(&flags.binaryProof, "binary-proof", false, "write the steps in binary")
	c.Flags().StringVar(&flags.model, "model", "", "extend the model in `FILE`, a solver's output, and write that in place of the formula")
	_ = c.RegisterFlagCompletionFunc("config", completeSpec)
	return c
}

func (f *simplifyFlags) validate(args []string) error {
	switch {
	case len(f.specs) > 1:
		return errors.New("simplify takes one --config; join words with commas")
	case f.proof == "-":
		return errors.New("--proof needs a file")
	case f.binaryProof && f.proof == "":
		return errors.New("--binary-proof needs --proof FILE")
	case f.proof != "" && f.model != "":
		return errors.New("a model needs no proof; remove --proof or --model")
	case f.proof != "" && filepath.Clean(f.proof) == filepath.Clean(f.out):
		return errors.New("--out and --proof name the same file; choose two")
	case f.model == "-" && (len(args) == 0 || args[0] == "-"):
		return errors.New("only one of the instance and --model can be stdin")
	}
	return nil
}

// techniques takes the spec as written, or else as parameters of "preprocess".
func (f *simplifyFlags) techniques(c *cobra.Command) (core.Simplification, error) {
	text := append(f.specs, "preprocess")[0]
	spec, err := specfile.Parse(text)
	if err != nil {
		if spec, _ = specfile.Parse("preprocess," + text); spec == nil {
			return core.Simplification{}, err
		}
	}
	techniques, chosen := spec.Simplification()
	if !chosen {
		return techniques, fmt.Errorf(`the spec %.100q does no preprocessing; add ",preprocess" to it, or remove --config`, text)
	}
	for _, warning := range spec.Warnings() {
		warn(c.ErrOrStderr(), warning)
	}
	return techniques, nil
}

func (f *simplifyFlags) run(c *cobra.Command, args []string) error {
	if err := f.validate(args); err != nil {
		return err
	}
	techniques, err := f.techniques(c)
	if err != nil {
		return err
	}
	input, name, err := openInput(args)
	if err == nil {
		err = cmp.Or(refuseOverwrite(input, "--out", f.out), refuseOverwrite(input, "--proof", f.proof))
	}
	var answer *os.File
	var answerName string
	if err == nil && f.model != "" {
		if answer, answerName, err = openInput([]string{f.model}); err == nil {
			err = refuseOverwrite(answer, "--out", f.out)
		}
	}
	if err != nil {
		return err
	}
	formula, err := readOpened(c, input, name)
	if err != nil {
		return err
	}
	result, err := f.apply(techniques, formula)
	if err != nil {
		return err
	}
	if answer != nil {
		return f.extend(c, formula, result, answer, answerName)
	}
	if result.Unfinished {
		warn(c.ErrOrStderr(), fmt.Sprintf("simplification stopped early, at preprocess.ticks=%d or for lack of room for resolvents; the result holds all the same", techniques.Ticks))
	}
	// The summary is comments, so on stdout it can come before the formula.
	if err := printSimplified(c.OutOrStdout(), formula, result); err != nil && (f.out == "" || f.out == "-") {
		return err
	}
	return writeOutput(c, f.out, result.Formula.Write)
}

func (f *simplifyFlags) apply(techniques core.Simplification, formula *cnf.Formula) (*core.Simplified, error) {
	if f.proof == "" {
		return techniques.Apply(formula, nil, false)
	}
	proof := &lateFile{path: f.proof}
	if err := proof.open(); err != nil {
		return nil, err
	}
	result, err := techniques.Apply(formula, proof, f.binaryProof)
	return result, cmp.Or(err, proof.close())
}

func (f *simplifyFlags) extend(c *cobra.Command, formula *cnf.Formula, result *core.Simplified, answer io.Reader, name string) error {
	model, err := checker.ReadModel(result.Formula, answer)
	if rejection, rejected := errors.AsType[*checker.Rejection](err); rejected && rejection.Line > 0 {
		return fmt.Errorf("%s:%d: %w", name, rejection.Line, err)
	} else if rejected {
		return fmt.Errorf("%s: %w; it must be a model of what simplify writes for this instance and --config", name, err)
	} else if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	result.Extend(model)
	if clause := formula.Falsified(func(l cnf.Lit) bool { return model[l.Var()] == l.Positive() }); clause >= 0 {
		return fmt.Errorf("the extended model falsifies clause %d of the instance; this is a bug to report", clause+1)
	}
	return writeOutput(c, f.out, func(w io.Writer) error {
		out := bufio.NewWriter(w)
		_, _ = fmt.Fprintf(out, "s %s\n", core.Satisfiable) // errors stay, and Flush reports them
		solving.PrintModel(out, formula, model)
		return out.Flush()
	})
}

func printSimplified(w io.Writer, before *cnf.Formula, result *core.Simplified) error {
	text := ""
	for _, side := range []struct {
		suffix  string
		formula *cnf.Formula
	}{{"", before}, {"_left", result.Formula}} {
		used, variables, literals := make([]bool, side.formula.NumVars()), 0, 0
		for clause := range side.formula.Clauses() {
			literals += len(clause)
			for _, l := range clause {
				if !used[l.Var()] {
					used[l.Var()], variables = true, variables+1
				}
			}
		}
		text += fmt.Sprintf("c variables%[1]s: %[2]d\nc clauses%[1]s: %[3]d\nc literals%[1]s: %[4]d\n", side.suffix, variables, side.formula.NumClauses(), literals)
	}
	for _, name := range slices.Sorted(maps.Keys(result.Counts)) {
		text += fmt.Sprintf("c %s: %d\n", name, result.Counts[name])
	}
	_, err := fmt.Fprintf(w, "%sc ticks: %d\n", text, result.Ticks)
	return err
}
