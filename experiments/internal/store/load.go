package store

import (
	"cmp"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"errors"

	"github.com/satlab/satlab/analysis"
	"github.com/satlab/satlab/experiments/internal/run"
)

// counters are a record's columns after digest, setup and seed, in the table's order.
// SQL takes both arguments and destinations as any, and follows pointers in either.
func counters(r *run.Record) []any {
	s := &r.Stats
	return []any{
		&r.Status, &r.Unchecked, &r.CPU, &r.Wall, &r.PeakMemory, &s.Conflicts, &s.Decisions, &s.Propagations, &s.Ticks,
		&s.Restarts, &s.Reductions, &s.Learnt, &s.LBDSum, &s.ProbeTicks, &s.ProbeTime, &r.Detail, (*measuresColumn)(&r.Measures),
		&r.Verified, &r.LearnerCPU, &r.Answers,
	}
}

// measuresColumn stores measures as JSON, since each observer has its own.
type measuresColumn analysis.Measures

func (m *measuresColumn) Value() (driver.Value, error) {
	if len(m.Values)+len(m.Series) == 0 {
		return "", nil
	}
	text, err := json.Marshal(m)
	return string(text), err
}

func (m *measuresColumn) Scan(column any) error {
	*m = measuresColumn{}
	if text, _ := column.(string); text != "" {
		return json.Unmarshal([]byte(text), m)
	}
	return nil
}

// Load reads the whole experiment. A new one has no configurations and no limits.
func (s *Store) Load() (*run.Experiment, error) {
	e := &run.Experiment{Records: map[run.Key]*run.Record{}, GBDHashes: map[string]string{}}
	err := s.transact(func(tx *sql.Tx) error {
		var instance run.Instance
		var config run.Config
		var seed int64
		var invocation run.Invocation
		var digest, hash string
		l := &e.Limits
		if err := cmp.Or(
			each(tx, "limits", func() {}, &l.Time, &l.Conflicts, &l.Ticks, &l.Memory, &l.Wall),
			each(tx, "instances", func() { e.Instances = append(e.Instances, instance) }, &instance.File, &instance.Path, &instance.Digest),
			each(tx, "configs", func() { e.Configs = append(e.Configs, config) }, &config.Name, &config.Identity, &config.OutsideThreads),
			each(tx, "seeds", func() { e.Seeds = append(e.Seeds, uint64(seed)) }, &seed),
			each(tx, "invocations", func() { e.Invocations = append(e.Invocations, invocation) },
				&invocation.Started, &invocation.Command, &invocation.Version, &invocation.Machine),
			each(tx, "gbd_hashes", func() { e.GBDHashes[digest] = hash }, &digest, &hash),
		); err != nil {
			return err
		}
		return loadRuns(tx, e)
	})
	return e, s.explain(err)
}

func loadRuns(tx *sql.Tx, e *run.Experiment) error {
	var id, seed int64
	var r run.Record
	setups := map[int64]run.Record{}
	if err := each(tx, "setups", func() { setups[id] = r }, &id, &r.Identity, &r.Build, &r.Machine, &r.Method); err != nil {
		return err
	}
	return each(tx, "runs", func() {
		record, setup := r, setups[id]
		record.Seed, record.Identity, record.Build, record.Machine, record.Method = uint64(seed), setup.Identity, setup.Build, setup.Machine, setup.Method
		e.Add(&record)
	}, append([]any{&r.Digest, &id, &seed}, counters(&r)...)...)
}

// each scans a table's rows into the columns' destinations, oldest first, and calls visit after each.
func each(tx *sql.Tx, table string, visit func(), columns ...any) error {
	rows, err := tx.Query("SELECT * FROM " + table + " ORDER BY rowid")
	if err != nil {
		return err
	}
	for err == nil && rows.Next() {
		if err = rows.Scan(columns...); err == nil {
			visit()
		}
	}
	return errors.Join(err, rows.Err(), rows.Close())
}
