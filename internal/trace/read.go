package trace

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/satlab/satlab/internal/events"
	"github.com/satlab/satlab/internal/textfile"
)

// stored is what a plot needs of a line.
type stored struct {
	head
	Version            int
	Instance, Config   string
	LBD                *float64
	Learner            string
	Prediction, Target *float64
}

var errNoTrace = errors.New(`this is not a trace; make one with "satlab trace"`)

// errCut marks the end of a trace whose writer was killed.
var errCut = errors.New("it is cut short")

// Read returns the course of a stored trace in either format, plain or compressed.
// If the trace is cut short, it warns and returns the part before.
func Read(input io.Reader, name string, warn func(string)) (*Course, error) {
	decoded, err := textfile.Decode(input)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	text := bufio.NewReaderSize(decoded, 1<<16)
	next := jsonLines(text)
	if first, _ := text.Peek(1); string(first) != "{" {
		next = csvRows(text)
	}

	course := &Course{title: name}
	var lastLBD int64 // a conflict and its clause both have it
	for number := 1; ; number++ {
		line, err := next()
		switch {
		case number == 1 && err != nil:
			return nil, fmt.Errorf("%s: %w", name, errNoTrace)
		case errors.Is(err, errCut), errors.Is(err, io.ErrUnexpectedEOF):
			warn(fmt.Sprintf("%s is cut short in line %d; the plot ends there", name, number))
			return course, nil
		case errors.Is(err, io.EOF):
			return course, nil
		case err != nil:
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		case line.Version > events.Version:
			return nil, fmt.Errorf("%s has version %d of the trace format, and this satlab reads up to %d; update it", name, line.Version, events.Version)
		case line.Event == startEvent && number > 1:
			return nil, fmt.Errorf("%s:%d: a second trace starts here; give one", name, number)
		case line.Event == startEvent && line.Config != "":
			course.name(line.Instance, line.Config)
		case line.Event == events.Example && line.Prediction != nil && line.Target != nil:
			course.at(line.counters).train(line.Learner, *line.Prediction, *line.Target)
		case line.LBD != nil && line.Conflicts != lastLBD:
			course.at(line.counters).lbd.add(*line.LBD)
			lastLBD = line.Conflicts
		case line.Event != endEvent:
			course.at(line.counters)
		}
	}
}

func jsonLines(text *bufio.Reader) func() (stored, error) {
	var last events.Kind
	return func() (line stored, err error) {
		bytes, err := text.ReadBytes('\n')
		switch {
		case json.Unmarshal(bytes, &line) == nil && line.Event != "" && (last != "" || line.Event == startEvent):
			last = line.Event
			return line, nil
		case errors.Is(err, io.EOF) && last != endEvent:
			return line, errCut
		}
		return line, cmp.Or(err, errors.New("this line is no event"))
	}
}

// csvRows returns the header as the start.
func csvRows(text *bufio.Reader) func() (stored, error) {
	rows := csv.NewReader(text)
	var header []string
	return func() (line stored, err error) {
		row, err := rows.Read()
		if _, malformed := errors.AsType[*csv.ParseError](err); malformed {
			if _, more := text.Peek(1); more != nil {
				return line, errCut
			}
			return line, errors.New("this row does not fit the header")
		} else if err != nil {
			return line, err
		}
		if header == nil {
			if header, line.Event = row, startEvent; !slices.Contains(row, "version") || !slices.Contains(row, "event") {
				return line, errNoTrace
			}
			return line, nil
		}
		for i, cell := range row {
			if cell != "" && line.set(header[i], cell) != nil {
				return line, fmt.Errorf("%s is %.40q, which is no number", header[i], cell)
			}
		}
		return line, nil
	}
}

func (line *stored) set(column, cell string) (err error) {
	number := func() *float64 {
		var x float64
		x, err = strconv.ParseFloat(cell, 64)
		return &x
	}
	switch column {
	case "version":
		line.Version, err = strconv.Atoi(cell)
	case "event":
		line.Event = events.Kind(cell)
	case "conflicts":
		line.Conflicts, err = strconv.ParseInt(cell, 10, 64)
	case "decisions":
		line.Decisions, err = strconv.ParseInt(cell, 10, 64)
	case "restarts":
		line.Restarts, err = strconv.ParseInt(cell, 10, 64)
	case "lbd":
		line.LBD = number()
	case "learner":
		line.Learner = cell
	case "prediction":
		line.Prediction = number()
	case "target":
		line.Target = number()
	}
	return err
}
