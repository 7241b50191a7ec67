package experiments_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"testing"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/experiments"
)

// A program does this at the start of its main.
func TestMain(m *testing.M) {
	experiments.ServeIfChild()
	m.Run()
}

func ExampleCompare() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	instance := filepath.Join(folder, "f.cnf")
	if err := os.WriteFile(instance, []byte("p cnf 2 2\n1 2 0\n-1 0\n"), 0o666); err != nil {
		log.Fatal(err)
	}

	var results bytes.Buffer
	err = experiments.Compare(context.Background(),
		experiments.Comparison{Configs: []string{"vsids", "lrb"}},
		experiments.Setup{Instances: []string{instance}, Limits: core.Limits{Ticks: 1e9}, Folder: filepath.Join(folder, "runs")},
		experiments.Output{Results: &results, Format: "json"})
	if err != nil {
		log.Fatal(err)
	}

	var report struct {
		Verdicts []struct{ Config, Verdict string }
	}
	if err := json.Unmarshal(results.Bytes(), &report); err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Verdicts)
	_ = os.RemoveAll(folder)
	// Output: [{lrb no clear difference}]
}
