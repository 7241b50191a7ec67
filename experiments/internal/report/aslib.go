package report

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/satlab/satlab/experiments/internal/atomicfile"
	"github.com/satlab/satlab/experiments/internal/run"
)

// exportASlib writes an algorithm selection scenario. It has no instance features, and says so.
func (r *Report) exportASlib(folder string) error {
	const key = "@ATTRIBUTE instance_id STRING\n@ATTRIBUTE repetition NUMERIC\n"
	b := r.board
	var runs, features, truth strings.Builder
	for _, entry := range b.Entries {
		id := arffText(entry.Path)
		fmt.Fprintf(&features, "%s,1\n", id)
		fmt.Fprintf(&truth, "%s,%s\n", id, map[run.Status]string{run.Sat: "SAT", run.Unsat: "UNSAT", run.Timeout: "?"}[entry.Answer])
		for repetition, round := range entry.Rounds {
			for c, record := range round {
				status, _ := b.Judge(record)
				fmt.Fprintf(&runs, "%s,%d,%s,%s,%s\n", id, repetition+1, shortName(c, b.Configs[c].Name),
					strconv.FormatFloat(min(b.Cost(record), b.Measure.Limit), 'f', -1, 64), aslibStatus(status))
			}
		}
	}
	for name, text := range map[string]string{
		"description.txt": r.aslibDescription(filepath.Base(filepath.Dir(folder))),
		"algorithm_runs.arff": "@RELATION algorithm_runs\n\n" + key + "@ATTRIBUTE algorithm STRING\n@ATTRIBUTE " + r.aslibMeasure() + " NUMERIC\n" +
			"@ATTRIBUTE runstatus {ok, timeout, memout, not_applicable, crash, other}\n\n@DATA\n" + runs.String(),
		"feature_values.arff":    "@RELATION feature_values\n\n" + key + "\n@DATA\n" + features.String(),
		"feature_runstatus.arff": "@RELATION feature_runstatus\n\n" + key + "\n@DATA\n" + features.String(),
		"ground_truth.arff":      "@RELATION ground_truth\n\n@ATTRIBUTE instance_id STRING\n@ATTRIBUTE satunsat {SAT, UNSAT}\n\n@DATA\n" + truth.String(),
		"readme.txt": "Runs of satlab: " + r.setting() + ".\nEach repetition is one seed, shared by all algorithms. Unsolved runs have the limit as their cost,\n" +
			"and wrong answers the status \"other\". No instance features were computed.\n",
	} {
		if err := atomicfile.WriteText(filepath.Join(folder, name), text); err != nil {
			return err
		}
	}
	return nil
}

func (r *Report) aslibMeasure() string {
	if run.IsTime(r.Measure) {
		return "runtime"
	}
	return r.Measure
}

func (r *Report) aslibDescription(scenario string) string {
	limits := r.board.Limits
	kind, cutoff, memory := "solution_quality", "'?'", "'?'"
	if run.IsTime(r.Measure) {
		kind, cutoff = "runtime", strconv.FormatFloat(r.Limit, 'f', -1, 64)
	}
	if limits.Memory > 0 {
		memory = strconv.FormatInt(limits.Memory>>20, 10)
	}
	var text strings.Builder
	fmt.Fprintf(&text, `scenario_id: %+q
performance_measures: [%s]
maximize: [false]
performance_type: [%s]
algorithm_cutoff_time: %s
algorithm_cutoff_memory: %s
features_cutoff_time: '?'
features_cutoff_memory: '?'
number_of_feature_steps: 0
feature_steps: {}
default_steps: []
features_deterministic: []
features_stochastic: []
metainfo_algorithms:
`, scenario, r.aslibMeasure(), kind, cutoff, memory)
	for c, config := range r.board.Configs {
		fmt.Fprintf(&text, "  %s:\n    configuration: %+q\n    deterministic: %t\n", shortName(c, config.Name), config.Name+": "+config.Identity, len(r.Seeds) == 1 && config.Threads() == 1)
	}
	return text.String()
}

func aslibStatus(status run.Status) string {
	switch status {
	case run.Sat, run.Unsat:
		return "ok"
	case run.Timeout, run.Memout, run.Crash:
		return string(status)
	default:
		return "other"
	}
}

// arffText quotes text as ASCII, with any other byte as %XX.
func arffText(text string) string {
	var out strings.Builder
	for _, b := range []byte(text) {
		if b < ' ' || b > '~' || strings.IndexByte(`'"\%`, b) >= 0 {
			fmt.Fprintf(&out, "%%%02X", b)
		} else {
			out.WriteByte(b)
		}
	}
	return "'" + out.String() + "'"
}
