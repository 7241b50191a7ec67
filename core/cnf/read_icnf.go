package cnf

import (
	"fmt"
	"slices"
)

// openQuery takes the "a" of iCNF.
func (p *parser) openQuery() error {
	if p.unclosed() {
		return p.errorAt(p.clauseLine, `this line lacks its closing 0 before the next "a"; end every clause and query with 0`)
	}
	p.opened, p.clauseLine = true, p.line
	return nil
}

func (p *parser) closeIncremental() {
	if p.opened {
		p.queries = append(p.queries, Query{Clauses: p.builder.formula.clauses, Assumptions: slices.Clone(p.clause)})
		p.unasked = sightings{}
		return
	}
	if len(p.clause) == 0 {
		p.emptyClauses.add(p.line)
	}
	p.unasked.add(p.line)
	p.builder.add(p.clause)
}

func (p *parser) reconcileIncremental() error {
	switch {
	case p.unclosed():
		return p.errorAt(p.clauseLine, "the last line lacks its closing 0; add it if the file is complete")
	case len(p.queries) == 0:
		p.warnAt(p.header.line, `there is no "a" line; the file was read as one query without assumptions`)
		p.queries = []Query{{Clauses: p.builder.formula.clauses}}
	case p.unasked.count > 0:
		p.warnAt(p.unasked.firstLine, fmt.Sprintf(
			`the last %d clauses come after every query, so no answer is about them; add "a 0" to ask`, p.unasked.count))
	}
	p.warnOfWrap()
	p.warnOfEmptyClause()
	return nil
}

// formulaWithQueries numbers the assumed variables along with the rest, by having the
// queries pass for the last clauses meanwhile.
func (b *Builder) formulaWithQueries(queries []Query) *Formula {
	chunks, clauses := slices.Clone(b.formula.chunks), b.formula.clauses
	for _, query := range queries {
		b.add(query.Assumptions)
	}
	f := b.Formula()
	query := -clauses
	for assumptions := range f.Clauses() {
		if query >= 0 {
			copy(queries[query].Assumptions, assumptions)
		}
		query++
	}
	f.chunks, f.clauses = chunks, clauses
	return f
}
