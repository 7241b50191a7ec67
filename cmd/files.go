package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/internal/textfile"
)

// openInput opens the file that the arguments name, or stdin for none or "-".
func openInput(args []string) (file *os.File, name string, err error) {
	if len(args) == 0 && term.IsTerminal(int(os.Stdin.Fd())) {
		return nil, "", errors.New(`name a file, pipe one in, or write "-" to type a formula`)
	}
	if len(args) == 0 || args[0] == "-" {
		return os.Stdin, "stdin", nil
	}
	if file, err = os.Open(args[0]); err != nil {
		return nil, "", fmt.Errorf("%s: %w", args[0], textfile.Cause(err))
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		_ = file.Close()
		return nil, "", fmt.Errorf(`%s is a folder; name one file, or use "satlab compare"`, args[0])
	}
	return file, args[0], nil
}

// openSpared opens the input, unless a file of --out would overwrite it.
func openSpared(args []string, outputs ...string) (input *os.File, name string, err error) {
	if input, name, err = openInput(args); err != nil {
		return nil, "", err
	}
	for _, path := range outputs {
		err = cmp.Or(err, refuseOverwrite(input, "--out", path))
	}
	return input, name, err
}

func readFormula(c *cobra.Command, args []string, outputs ...string) (*cnf.Formula, error) {
	input, name, err := openSpared(args, outputs...)
	if err != nil {
		return nil, err
	}
	return readOpened(c, input, name)
}

// readProblem is like readFormula, but also takes iCNF and gcnf.
func readProblem(c *cobra.Command, args []string, output string) (*cnf.Problem, error) {
	input, name, err := openSpared(args, output)
	if err != nil {
		return nil, err
	}
	problem, warnings, err := cnf.ReadProblem(input, name)
	warn(c, warnings...)
	return problem, err
}

func readOpened(c *cobra.Command, input io.Reader, name string) (*cnf.Formula, error) {
	formula, warnings, err := cnf.Read(input, name)
	warn(c, warnings...)
	return formula, err
}

// writeOutput writes to the file of a flag, or to stdout if it is empty or "-".
func writeOutput(c *cobra.Command, path string, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return write(c.OutOrStdout())
	}
	file, err := os.Create(path)
	if err == nil {
		err = cmp.Or(write(file), file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, textfile.Cause(err))
	}
	return nil
}

// refuseOverwrite keeps a slip of the hand from destroying the input.
func refuseOverwrite(input *os.File, flag, path string) error {
	in, inErr := input.Stat()
	if out, outErr := os.Stat(path); inErr == nil && outErr == nil && in.Mode().IsRegular() && os.SameFile(in, out) {
		return fmt.Errorf("%s %s would overwrite the input; choose another file", flag, path)
	}
	return nil
}
