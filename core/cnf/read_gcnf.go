package cnf

import (
	"bytes"
	"fmt"
	"slices"
)

// openGroup takes the "{2}" that a clause of gcnf starts with. There may be blanks
// inside the braces, and none after them.
func (p *parser) openGroup(word []byte) error {
	if p.unclosed() {
		return p.errorAt(p.clauseLine, "this clause lacks its closing 0 before the next group; end every clause with 0")
	}
	tag := make([]byte, 0, 2*maxToken)
	for ; word != nil && len(tag) < maxToken; word = p.word() {
		if end := bytes.IndexByte(word, '}') + 1; end > 0 {
			tag = append(tag, word[:end]...)
			p.pos -= len(word) - end
			break
		}
		tag = append(append(tag, word...), ' ')
	}
	inside, closed := bytes.CutSuffix(tag[1:], []byte("}"))
	group, ok := parseCount(bytes.TrimSpace(inside))
	if !closed || !ok || group > maxName {
		return p.errorAt(p.line, fmt.Sprintf(
			"%q is not a group; write a number from 0 to %d in braces, such as {1}", string(bytes.TrimSpace(tag)), maxName))
	}
	p.groups = append(p.groups, int(group))
	p.opened, p.clauseLine = true, p.line
	return nil
}

func (p *parser) closeGrouped() {
	switch {
	case p.opened:
		p.builder.add(p.clause)
	case len(p.clause) == 0 && p.clausesRead() == p.header.clauses:
		p.surplusZeros.add(p.line)
	default:
		p.ungrouped.add(p.line)
	}
}

func (p *parser) reconcileGroups() error {
	switch {
	case p.ungrouped.count > 0:
		return p.errorAt(p.ungrouped.firstLine, noGroup)
	case !p.opened && len(p.clause) > 0:
		return p.errorAt(p.clauseLine, noGroup)
	case p.opened && len(p.clause) == 0:
		return p.errorAt(p.clauseLine, "the file ends after a group, without its clause; it was cut short, so copy or download it again")
	case len(p.groups) > 0 && uint64(slices.Max(p.groups)) > p.header.lastGroup:
		p.warnAt(p.header.line, fmt.Sprintf("the header declares %d groups but the clauses go up to {%d}", p.header.lastGroup, slices.Max(p.groups)))
	}
	return p.reconcileCounts()
}

const noGroup = "this clause has no group; start it with one, such as {1}, or with {0} if it always holds"
