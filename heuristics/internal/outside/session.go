package outside

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/satlab/satlab/internal/commandline"
	"github.com/satlab/satlab/internal/table"
	"github.com/satlab/satlab/internal/tether"
)

// session trades lines with the program, one for one. Its errors read on from "the learner".
type session struct {
	name     string
	command  commandline.Command
	patience time.Duration

	program *tether.Program // nil unless it runs
	writer  *bufio.Writer
	written chan struct{} // closed when the last message is out, or cannot be
	lines   chan []byte   // closed at the end of stdout
	readErr error         // why, from then on
	stopped chan struct{}

	awaiting bool
	line     []byte // a reply that came before all of the message was read
}

// exitGrace is how long a program has to exit once its stdin or stdout is closed.
const exitGrace = 2 * time.Second

func (s *session) start(longestReply int) error {
	arguments, err := s.command.Arguments()
	if err == nil {
		// A reply that waits in Python's buffer is the commonest hang.
		s.program, err = tether.Start(arguments, "PYTHONUNBUFFERED=1")
	}
	if err != nil {
		return fmt.Errorf("cannot be started: %w", err)
	}
	s.writer, s.lines, s.stopped = bufio.NewWriterSize(s.program.Stdin, 1<<16), make(chan []byte), make(chan struct{})
	scanner := bufio.NewScanner(s.program.Stdout)
	scanner.Buffer(nil, longestReply)
	go func() {
		defer close(s.lines)
		for scanner.Scan() {
			select {
			case s.lines <- append([]byte{}, scanner.Bytes()...):
			case <-s.stopped:
			}
		}
		if errors.Is(scanner.Err(), bufio.ErrTooLong) {
			s.readErr = fmt.Errorf("answered with a line of over %s; no reply for this formula needs that much", humanize.IBytes(uint64(longestReply)))
		}
	}()
	return nil
}

func (s *session) send(m message) error {
	select {
	case line, open := <-s.lines:
		return s.unexpected(line, open)
	default:
	}
	written := make(chan struct{})
	s.written, s.awaiting = written, true
	go func() {
		defer close(written)
		m(s.writer)
		_ = s.writer.Flush() // a program that has ended shows in its stdout
	}()
	return nil
}

// receive returns the reply, or nil if the wait was interrupted.
func (s *session) receive(interrupted func() bool) ([]byte, error) {
	// Counting polls, not reading the clock, spares a job that was suspended.
	const pollEvery = 10 * time.Millisecond
	poll := time.NewTicker(pollEvery)
	defer poll.Stop()
	for waited := time.Duration(0); waited < s.patience; {
		lines, written := s.lines, s.written
		if s.line == nil {
			written = nil
		} else {
			lines = nil
		}
		select {
		case line, open := <-lines:
			if s.line = line; !open {
				return nil, s.unexpected(nil, false)
			}
			if !bytes.HasSuffix(bytes.TrimSpace(line), []byte("}")) {
				return line, nil // no reply, whatever it has read
			}
		case <-written:
			line := s.line
			s.line, s.awaiting = nil, false
			return line, nil
		case <-poll.C:
			if waited += pollEvery; interrupted() {
				return nil, nil
			}
		}
	}
	if s.line != nil {
		return nil, fmt.Errorf("answered %s, but did not read its message within %s; read a whole line, then answer it", excerpt(s.line), s.patience)
	}
	return nil, fmt.Errorf("hangs: no reply within %s; answer every line and flush stdout, or raise %s.patience", s.patience, s.name)
}

func (s *session) unexpected(line []byte, open bool) error {
	if open {
		return fmt.Errorf("wrote %s unasked; answer each line with exactly one, and print all else to stderr", excerpt(line))
	}
	if s.readErr != nil {
		return s.readErr
	}
	if ending := s.program.Stop(exitGrace); ending != "" {
		return fmt.Errorf("ended without a reply (%s)", ending)
	}
	return errors.New("closed its stdout without a reply")
}

// fail ends the program, and adds its name and last words to the cause.
func (s *session) fail(cause error) error {
	const mostLines, longestLine = 4, 200
	var lines []string
	if program := s.program; program != nil {
		s.stop(0)
		for _, line := range program.LastComplaints(mostLines) {
			lines = append(lines, fmt.Sprintf("%.*s", longestLine, table.Printable(line)))
		}
	}
	if len(lines) == 0 {
		return fmt.Errorf("the learner %s %w", s.name, cause)
	}
	return fmt.Errorf("the learner %s %w; its stderr ends: %s", s.name, cause, strings.Join(lines, " | "))
}

// close lets a program that is not at work finish, as to save its model.
func (s *session) close() {
	switch {
	case s.program == nil:
	case s.awaiting:
		s.stop(0)
	default:
		_ = s.program.Stdin.Close()
		s.stop(exitGrace)
	}
}

func (s *session) stop(grace time.Duration) {
	close(s.stopped)
	s.program.Stop(grace)
	s.program = nil
}
