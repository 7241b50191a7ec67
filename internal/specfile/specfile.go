// Package specfile parses specs in which a list of variables comes from a file, as in "order.vars=@order.txt".
package specfile

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/satlab/satlab/heuristics"
	"github.com/satlab/satlab/internal/textfile"
)

// Parse puts each file's variables in place of its name, so that the spec, and every
// run made with it, depends on the content.
func Parse(text string) (*heuristics.Spec, error) {
	words := strings.Split(text, ",")
	for i, word := range words {
		if key, path, named := strings.Cut(word, "=@"); named {
			list, err := readVariables(path)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", key, err)
			}
			words[i] = key + "=" + list
		}
	}
	return heuristics.Parse(strings.Join(words, ","))
}

// WithThreads appends the words that --threads stands for, unless the count is 0.
func WithThreads(text string, threads int) string {
	switch threads {
	case 0:
		return text
	case 1:
		return text + ",threads=one"
	}
	return fmt.Sprintf("%s,threads=portfolio,portfolio.threads=%d", text, threads)
}

// readVariables takes numbers between blanks or commas, comments after "c" or "#", and a 0 at the very end.
func readVariables(path string) (string, error) {
	text, err := textfile.ReadAll(path)
	if err != nil {
		return "", err
	}
	var names []string
	ended := false
	for i, line := range strings.Split(text, "\n") {
		for _, word := range strings.Fields(strings.NewReplacer(",", " ", ";", " ").Replace(line)) {
			if word == "c" || word[0] == '#' {
				break
			}
			name, err := strconv.ParseUint(strings.TrimPrefix(word, "+"), 10, 31)
			if err != nil || ended {
				return "", fmt.Errorf("%s:%d: %.40q is not a variable of the list; write positive numbers, with at most one 0 at the end", path, i+1, word)
			}
			if ended = name == 0; !ended {
				names = append(names, strconv.FormatUint(name, 10))
			}
		}
	}
	if len(names) == 0 {
		return "", fmt.Errorf("%s lists no variable", path)
	}
	return strings.Join(names, "+"), nil
}
