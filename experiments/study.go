package experiments

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/satlab/satlab/experiments/internal/report"
	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/score"
	"github.com/satlab/satlab/experiments/internal/study"
	"github.com/satlab/satlab/internal/suggest"
	"github.com/satlab/satlab/internal/table"
)

// StudyInfo describes a published study.
type StudyInfo struct {
	Name           string   `json:"name"`
	Title          string   `json:"title"`
	Source         string   `json:"source"`
	Configurations int      `json:"configurations"`     // runs for each instance
	Subjects       []string `json:"subjects,omitempty"` // specs that others can replace
}

// Studies lists what [Study] can run.
func Studies() (infos []StudyInfo) {
	for _, s := range study.All {
		infos = append(infos, StudyInfo{s.Name, s.Title, s.Source, len(s.Plan(nil).Arms), slices.Clone(s.Subjects)})
	}
	return infos
}

// Study repeats a published study, or every one for the name "all", and prints a verdict
// on each of its claims. It runs and resumes as [Compare] does, and shares that folder's
// runs. Configs, if any, replace the study's subjects. Without Time, Conflicts or Ticks,
// a run gets 300 million ticks, which observers do not use up.
func Study(ctx context.Context, name string, c Comparison, out Output) error {
	const defaultTicks = 300_000_000
	if err := out.check(); err != nil {
		return err
	}
	if c.Threads+len(c.Solvers)+len(c.Observers)+len(out.Tables)+len(out.Exports) > 0 {
		return errors.New("a study chooses its own observers, threads and tables, and takes no outside solver")
	}
	plans, err := planStudies(name, c.Configs)
	if err != nil {
		return err
	}
	if c.Limits.Time == 0 && c.Wall == 0 && c.Limits.Conflicts == 0 && c.Limits.Ticks == 0 {
		c.Limits.Ticks = defaultTicks
	}
	asked, err := c.plan(out)
	if err != nil {
		return err
	}
	if asked.Configs, err = configsOf(plans, c.Check); err != nil {
		return err
	}
	return c.execute(ctx, asked, out, func(f *folder) error { return f.presentStudies(asked, plans) })
}

func planStudies(name string, subjects []string) (plans []*study.Plan, err error) {
	names := []string{"all"}
	for _, s := range study.All {
		if names = append(names, s.Name); name == s.Name && len(subjects) > 0 && len(s.Subjects) == 0 {
			return nil, fmt.Errorf(`the study %s is about fixed configurations; remove -c, or see "satlab study" for those that take one`, name)
		}
		if name == s.Name || name == "all" && (len(subjects) == 0 || len(s.Subjects) > 0) {
			plans = append(plans, s.Plan(subjects))
		}
	}
	if len(plans) == 0 {
		return nil, fmt.Errorf(`no study is called %q; did you mean %q? "satlab study" lists them`, name, suggest.Nearest(name, names))
	}
	return plans, nil
}

func configsOf(plans []*study.Plan, check bool) (configs []run.Config, err error) {
	for _, plan := range plans {
		for _, arm := range plan.Arms {
			if slices.ContainsFunc(configs, func(c run.Config) bool { return c.Name == arm.Name() }) {
				continue
			}
			c := Comparison{Configs: []string{arm.Spec}, Observers: arm.Observers, Check: check}
			ofProof := slices.Equal(arm.Observers, []string{run.ProofObserver})
			if ofProof {
				c.Observers, c.Check = nil, true
			}
			one, err := c.configs(Output{Log: io.Discard})
			if err != nil {
				return nil, err
			}
			if ofProof && one[0].Threads() > 1 {
				return nil, errObservedThreads(arm.Spec)
			}
			if one[0].Name = arm.Name(); ofProof {
				one[0].Identity = run.IdentityOf(one[0].Identity, arm.Observers)
			}
			configs = append(configs, one[0])
		}
	}
	return configs, nil
}

func (f *folder) presentStudies(asked *run.Experiment, plans []*study.Plan) error {
	var results []study.Result
	for _, plan := range plans {
		results = append(results, plan.Evaluate(asked))
	}
	all := score.New(asked)
	if err := report.PrintStudies(f.out.Results, table.Format(f.out.Format), results); err != nil {
		return err
	}
	for _, warning := range all.Warnings() {
		f.out.warn("%s", warning)
	}
	if err := f.writeRuns(); err != nil {
		return err
	}
	if err := report.WriteStudiesPage(f.path, all, results); err != nil {
		return err
	}
	f.out.note("figures and every run: %s", filepath.Join(f.path, "report.html"))
	return nil
}
