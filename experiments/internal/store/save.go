package store

import (
	"database/sql"
	"strings"

	"github.com/satlab/satlab/experiments/internal/run"
)

// writer inserts rows until one fails.
type writer struct {
	tx         *sql.Tx
	statements map[string]*sql.Stmt
	err        error
}

func (s *Store) write(work func(*writer)) error {
	return s.explain(s.transact(func(tx *sql.Tx) error {
		w := writer{tx: tx, statements: map[string]*sql.Stmt{}}
		work(&w)
		return w.err
	}))
}

func (w *writer) exec(query string, arguments ...any) {
	if w.err == nil && w.statements[query] == nil {
		w.statements[query], w.err = w.tx.Prepare(query)
	}
	if w.err == nil {
		_, w.err = w.statements[query].Exec(arguments...)
	}
}

func (w *writer) insert(table string, values ...any) {
	w.exec("INSERT OR IGNORE INTO "+table+" VALUES (?"+strings.Repeat(", ?", len(values)-1)+")", values...)
}

// SaveGrid replaces everything but the runs.
func (s *Store) SaveGrid(e *run.Experiment) error {
	return s.write(func(w *writer) {
		for _, table := range []string{"limits", "instances", "configs", "seeds", "invocations", "studies"} {
			w.exec("DELETE FROM " + table)
		}
		w.insert("limits", e.Limits.Time, e.Limits.Conflicts, e.Limits.Ticks, e.Limits.Memory, e.Limits.Wall)
		for _, instance := range e.Instances {
			w.insert("instances", instance.File, instance.Path, instance.Digest)
		}
		for _, config := range e.Configs {
			w.insert("configs", config.Name, config.Identity, config.OutsideThreads)
		}
		for _, seed := range e.Seeds {
			w.insert("seeds", int64(seed))
		}
		for _, i := range e.Invocations {
			w.insert("invocations", i.Started, i.Command, i.Version, i.Machine)
		}
		for digest, hash := range e.GBDHashes {
			w.insert("gbd_hashes", digest, hash)
		}
		for _, study := range e.Studies {
			w.insert("studies", study.Name, jsonColumn[[]string]{&study.Subjects})
		}
		w.replaceTuning(e.Tuning)
	})
}

// SaveTuning replaces the tuning's state alone.
func (s *Store) SaveTuning(e *run.Experiment) error {
	return s.write(func(w *writer) { w.replaceTuning(e.Tuning) })
}

func (w *writer) replaceTuning(state []byte) {
	if w.exec("DELETE FROM tuning"); state != nil {
		w.insert("tuning", string(state))
	}
}

// Exchange forgets the outdated runs, and commits ones that the experiment then lacks: all of that, or none.
func (s *Store) Exchange(outdated []run.Key, records []*run.Record) error {
	return s.write(func(w *writer) {
		if len(outdated) > 0 {
			s.remove(w, outdated)
		}
		setups := map[[4]string]int64{}
		for _, r := range records {
			setup := [4]string{r.Identity, r.Build, r.Machine, r.Method}
			if _, known := setups[setup]; !known {
				setups[setup] = w.setupID(setup)
			}
			w.insert("runs", append([]any{r.Digest, setups[setup], int64(r.Seed)}, counters(r)...)...)
			if r.GBDHash != "" {
				w.insert("gbd_hashes", r.Digest, r.GBDHash)
			}
		}
	})
}

func (w *writer) setupID(s [4]string) (id int64) {
	if w.insert("setups", nil, s[0], s[1], s[2], s[3]); w.err == nil {
		w.err = w.tx.QueryRow("SELECT id FROM setups WHERE (identity, build, machine, method) = (?, ?, ?, ?)", s[0], s[1], s[2], s[3]).Scan(&id)
	}
	return id
}

// remove forgets runs, however their identities were spelt when they were stored.
func (s *Store) remove(w *writer, keys []run.Key) {
	var setups map[int64]run.Record
	setups, w.err = s.loadSetups(w.tx)
	ids := map[string][]int64{}
	for id, setup := range setups {
		ids[setup.Identity] = append(ids[setup.Identity], id)
	}
	for _, key := range keys {
		for _, id := range ids[key.Identity] {
			w.exec("DELETE FROM runs WHERE (digest, setup, seed) = (?, ?, ?)", key.Digest, id, int64(key.Seed))
		}
	}
}
