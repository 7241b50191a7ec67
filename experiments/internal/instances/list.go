package instances

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/satlab/satlab/internal/textfile"
)

// isList tells a list of paths from a formula: its first entry exists, or it is named
// as a list and does not begin as DIMACS does.
func isList(path string) bool {
	file, err := os.Open(path)
	if err != nil || namedAsInstance(path) {
		_ = file.Close()
		return false
	}
	defer func() { _ = file.Close() }()
	text, err := textfile.Decode(file)
	if err != nil {
		return false
	}
	head, _ := io.ReadAll(io.LimitReader(text, 1<<16))
	namedAsList := slices.Contains([]string{".txt", ".list", ".lst"}, strings.ToLower(filepath.Ext(path)))
	for _, line := range strings.FieldsFunc(string(head), func(r rune) bool { return r == '\n' || r == '\r' }) {
		if entry := entryOf(line); entry != "" {
			first := strings.ToLower(strings.Fields(line)[0])
			dimacs := first == "c" || first == "p" || strings.Trim(first, "-0123456789") == ""
			return exists(locate(entry, path)) || namedAsList && !dimacs
		}
	}
	return namedAsList
}

// entryOf returns the path on a line of a list, or "" for a blank line or a comment.
func entryOf(line string) string {
	line = strings.TrimSpace(line)
	if strings.HasPrefix(line, "#") {
		return ""
	}
	if len(line) > 2 && line[0] == '"' && line[len(line)-1] == '"' { // as "Copy as path" gives it
		return line[1 : len(line)-1]
	}
	return line
}

// locate looks beside the list first, and then in the current folder, where "find" wrote its paths from.
func locate(entry, list string) string {
	for _, spelling := range []string{entry, strings.ReplaceAll(entry, `\`, "/")} {
		if beside := filepath.Join(filepath.Dir(list), spelling); !filepath.IsAbs(spelling) && exists(beside) {
			return beside
		}
		if exists(spelling) {
			return spelling
		}
	}
	return entry
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (f *Found) addList(list string) error {
	if !f.firstVisit(list) {
		return nil
	}
	text, err := textfile.ReadAll(list)
	if err != nil {
		return err
	}
	for i, line := range strings.Split(text, "\n") {
		if entry := entryOf(line); entry != "" {
			if err := f.addNamed(locate(entry, list)); err != nil {
				return fmt.Errorf("%s:%d: %w", list, i+1, err)
			}
		}
	}
	return nil
}
