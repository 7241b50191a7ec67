package experiments

import (
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"
)

// progress is a bar on a terminal, and a line now and then anywhere else. What is written to it appears above the bar.
type progress struct {
	io.Writer
	log       io.Writer
	container *mpb.Progress
	bar       *mpb.Bar

	total           int
	done            atomic.Int64
	start, lastLine time.Time
	expectedEnd     atomic.Int64 // since start
}

func (o *Output) startProgress(total int) *progress {
	p := &progress{Writer: o.Log, log: o.Log, total: total, start: time.Now(), lastLine: time.Now()}
	if file, isFile := o.Log.(*os.File); isFile && total > 0 && term.IsTerminal(int(file.Fd())) {
		p.container = mpb.New(mpb.WithOutput(file), mpb.WithWidth(40))
		p.bar = p.container.AddBar(int64(total), mpb.BarRemoveOnComplete(),
			mpb.AppendDecorators(decor.Any(func(decor.Statistics) string { return p.status() })))
		p.Writer = p.container
	}
	return p
}

func (p *progress) status() string {
	status := fmt.Sprintf("%d of %d runs", p.done.Load(), p.total)
	if p.done.Load() == 0 {
		return status
	}
	left := max(time.Duration(p.expectedEnd.Load())-time.Since(p.start), time.Second)
	return fmt.Sprintf("%s, about %s left", status, left.Round(time.Second))
}

func (p *progress) advance(runs int) {
	const linesEvery = 10 * time.Second
	if runs <= 0 {
		return
	}
	p.expectedEnd.Store(int64(float64(time.Since(p.start)) * float64(p.total) / float64(p.done.Load()+int64(runs))))
	if done := p.done.Add(int64(runs)); p.bar != nil {
		p.bar.SetCurrent(min(done, int64(p.total)-1)) // a full bar would close, and finish does that
	} else if time.Since(p.lastLine) >= linesEvery && int(done) < p.total {
		p.lastLine = time.Now()
		_, _ = fmt.Fprintln(p.log, p.status())
	}
}

// finish removes the bar, and returns the log that it was drawn on.
func (p *progress) finish() io.Writer {
	if p.bar != nil {
		p.bar.Abort(true)
		p.container.Wait()
	}
	return p.log
}
