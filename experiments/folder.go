package experiments

import (
	"errors"
	"io"
	"path/filepath"

	"github.com/satlab/satlab/experiments/internal/atomicfile"
	"github.com/satlab/satlab/experiments/internal/report"
	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/slurm"
	"github.com/satlab/satlab/experiments/internal/store"
)

// folder is an experiment's folder, open for adding to.
type folder struct {
	path       string
	store      *store.Store
	experiment *run.Experiment // all that is stored
	out        Output
	warned     map[string]bool

	batches []slurm.Batch // that have not ended
	results slurm.Reader
}

func openFolder(path string, out Output) (*folder, error) {
	s, err := store.OpenToWrite(path)
	if err != nil {
		return nil, err
	}
	e, err := s.Load()
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return &folder{path: path, store: s, experiment: e, out: out, warned: map[string]bool{}, batches: slurm.Open(path)}, nil
}

// add commits the runs that are new, and passes on what their readers warned of.
func (f *folder) add(records ...*run.Record) error {
	var fresh []*run.Record
	for _, r := range records {
		if f.experiment.Records[r.Key] == nil {
			fresh = append(fresh, r)
		}
	}
	if len(fresh) == 0 {
		return nil
	}
	if err := f.store.Add(fresh...); err != nil {
		return err
	}
	for _, r := range fresh {
		f.experiment.Add(r)
		for _, warning := range r.Warnings {
			if !f.warned[warning] {
				f.warned[warning] = true
				f.out.warn("%s", warning)
			}
		}
	}
	return nil
}

func (f *folder) writeRuns() error {
	return atomicfile.Write(filepath.Join(f.path, "runs.csv"), func(w io.Writer) error { return report.WriteRuns(w, f.experiment) })
}

// present prints the results of a part of the experiment, and then writes the folder's files.
func (f *folder) present(part *run.Experiment, tables []string, figureFiles bool) error {
	r := report.New(part)
	if err := f.out.print(r, tables); err != nil {
		return err
	}
	if err := f.writeRuns(); err != nil {
		return err
	}
	if err := r.WritePage(f.path, figureFiles); err != nil {
		return err
	}
	for _, name := range f.out.Exports {
		if err := r.Export(f.path, name); err != nil {
			return err
		}
	}
	f.out.note("plots and every run: %s", filepath.Join(f.path, "report.html"))
	return nil
}
