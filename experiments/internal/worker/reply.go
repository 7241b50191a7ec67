package worker

import (
	"bytes"
	"encoding/gob"
	"io"

	"github.com/satlab/satlab/experiments/internal/run"
)

// replyMark precedes the reply on stdout, where a heuristic may have printed too.
const replyMark = "\x00satlab reply\x00"

// Reply is a worker's answer: a record, or why there can be none through no fault of the solver.
type Reply struct {
	Record   run.Record
	Failure  string
	Checking bool // the record's proof is being checked, and a later reply replaces this one
}

func send(stdout io.Writer, reply Reply) error {
	if _, err := io.WriteString(stdout, replyMark); err != nil {
		return err
	}
	return gob.NewEncoder(stdout).Encode(reply)
}

// Replies takes a worker's stdout, and keeps the last reply and nothing before it. So a
// heuristic that prints without end does not fill the memory, and a reply may have any length.
type Replies struct {
	text   []byte
	marked bool
}

func (r *Replies) Write(p []byte) (int, error) {
	unseen := max(len(r.text)-len(replyMark)+1, 0) // a mark may have been cut in two
	r.text = append(r.text, p...)
	if at := bytes.LastIndex(r.text[unseen:], []byte(replyMark)); at >= 0 {
		r.text, r.marked = r.text[unseen+at+len(replyMark):], true
	} else if !r.marked {
		r.text = r.text[max(len(r.text)-len(replyMark), 0):]
	}
	return len(p), nil
}

// Last returns the last reply, if it arrived whole.
func (r *Replies) Last() (reply Reply, whole bool) {
	whole = r.marked && gob.NewDecoder(bytes.NewReader(r.text)).Decode(&reply) == nil
	return reply, whole
}
