package cnf_test

import (
	"fmt"
	"strings"

	"github.com/satlab/satlab/core/cnf"
)

func ExampleRead() {
	f, warnings, err := cnf.Read(strings.NewReader("p cnf 9 3\n1 -9 0\n9 0\n"), "f.cnf")
	fmt.Println(f.NumVars(), f.NumClauses(), err)
	fmt.Println(warnings[0])
	// Output:
	// 2 2 <nil>
	// f.cnf:1: the header declares 3 clauses but the file has 2; all of them were read
}
