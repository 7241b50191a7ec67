package checker

import (
	"bytes"
	"io"
	"slices"
	"strconv"

	"github.com/satlab/satlab/internal/textfile"
)

const headSize = 1 << 20

// open tells the evidence's form from its start. A wrong guess can cost a proof its
// verdict, but never makes a false one hold.
func open(evidence io.Reader, clauses int) (*scanner, Kind, error) {
	unpacked, _, err := textfile.Unpack(evidence)
	if err != nil {
		return nil, "", err
	}
	source, head, err := withHead(unpacked)
	if err != nil {
		return nil, "", err
	}
	if isBinary(head) {
		return newScanner(source, true), kindOfBinary(head, clauses), nil
	}
	text, err := textfile.Decode(source)
	if err == nil {
		source, head, err = withHead(&lineEnds{Reader: text})
	}
	return newScanner(source, false), kindOfText(head, clauses), err
}

// withHead returns the start of a stream, and the whole stream again.
func withHead(r io.Reader) (whole io.Reader, head []byte, err error) {
	head, err = io.ReadAll(io.LimitReader(r, headSize))
	if whole = bytes.NewReader(head); len(head) == headSize {
		whole = io.MultiReader(whole, r)
	}
	return whole, head, textfile.Cause(err)
}

// isBinary looks past the first bytes, since literal 16 is encoded as a blank and can follow a "d".
func isBinary(head []byte) bool {
	if len(head) == 0 || head[0] != 'a' && head[0] != 'd' || bytes.HasPrefix(head, []byte("d\x00 \x00")) { // UTF-16
		return false
	}
	firstLine, _, _ := bytes.Cut(head, []byte("\n"))
	return bytes.IndexByte(head, 0) >= 0 || len(head) == headSize && slices.Max(firstLine) >= 0x80
}

func kindOfText(head []byte, clauses int) Kind {
	for line := range bytes.Lines(head) {
		words := bytes.Fields(line)
		if len(words) == 0 || words[0][0] == 'c' {
			continue
		}
		if first := string(words[0]); first == "s" || first == "v" || Verdicts[first] != "" {
			return Model
		}
		// An LRAT step starts with a new number, and its line goes on after the clause.
		id, _ := strconv.ParseInt(string(words[0]), 10, 64)
		end := slices.IndexFunc(words, func(word []byte) bool { return string(word) == "0" })
		hinted := end > 0 && end+1 < len(words) && words[end+1][0] != 'c' && words[end+1][0] != 'd'
		if len(words) > 1 && string(words[1]) == "d" && end != 0 || hinted && id > int64(clauses) {
			return LRAT
		}
		break
	}
	return DRAT
}

// kindOfBinary takes the grammar that reads further.
func kindOfBinary(head []byte, clauses int) Kind {
	asDRAT, _ := reach(head, DRAT, clauses)
	asLRAT, refutes := reach(head, LRAT, clauses)
	if asLRAT > asDRAT || asLRAT == asDRAT && (refutes || len(head) == headSize) {
		return LRAT
	}
	return DRAT
}

// reach returns how many lists of numbers fit a grammar, and whether they come to an empty clause with hints.
func reach(head []byte, kind Kind, clauses int) (lists int, refutes bool) {
	s := newScanner(bytes.NewReader(head), true)
	var numbers []int64
	for s.more() && !refutes {
		deletion := s.deletion()
		if numbers = s.list(numbers); s.err != nil {
			break
		}
		switch {
		case kind == DRAT:
		case deletion && len(numbers) > 0 && slices.Min(numbers) < 0, !deletion && (len(numbers) == 0 || numbers[0] <= int64(clauses)):
			return lists, false
		case !deletion:
			empty := len(numbers) == 1
			if numbers, lists = s.list(numbers), lists+1; s.err != nil {
				return lists, false
			}
			refutes = empty && len(numbers) > 0 && numbers[0] > 0
		}
		lists++
	}
	return lists, refutes
}
