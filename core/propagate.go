package core

import "github.com/satlab/satlab/core/internal/raw"

// propagate assigns what unit clauses imply, and returns a falsified clause or NoClause.
func (s *Search) propagate() Clause {
	conflict := NoClause
	start := s.propagated
	for conflict == NoClause && s.propagated < len(s.trail) {
		falsified := s.trail[s.propagated].Not()
		s.propagated++
		var overflowed uint32
		conflict, overflowed = s.visitWatches(falsified)
		for i := range overflowed {
			s.watches.push(s.watches.overflow[i].to, s.watches.overflow[i].watch)
		}
	}
	s.stats.Propagations += int64(s.propagated - start)
	s.Charge(ticksPerPropagation * (s.propagated - start))
	return conflict
}

// visitWatches restores the watch invariant for one falsified literal. It calls nothing,
// so that its variables stay in registers; watches that find their new list full are
// left in overflow.
func (s *Search) visitWatches(falsified Lit) (conflict Clause, overflowed uint32) {
	values := raw.Of(s.values)
	list := raw.Of(s.watches.spans).At(uint32(falsified))
	watches := raw.Of(s.watches.slab).From(list.start)
	pending := raw.Of(s.watches.pending)

	// Whether a blocker is true is a coin toss to the processor, so the first pass
	// sorts the watches into two piles by arithmetic alone.
	var kept uint32
	size := list.size
	for i := range size {
		w := *watches.At(i)
		*watches.At(kept) = w
		*pending.At(i - kept) = w
		kept += uint32(*values.At(uint32(w.blocker)) & isTrue)
	}
	open := size - kept
	s.stats.Ticks += int64(size + ticksPerClauseVisit*open)

	for i := uint32(0); i < open; i++ {
		w := *pending.At(i)
		if !w.isBinary() {
			clause := raw.Of(s.clauses.words).From(uint32(w.clause()))
			other := *clause.At(literalWord) ^ *clause.At(literalWord + 1) ^ falsified
			w.blocker = other
			if *values.At(uint32(other)) == isTrue {
				*watches.At(kept) = w
				kept++
				continue
			}
			// Going on from the last success keeps long clauses linear (Gent 2013).
			end := uint32(*clause.At(headerWord))>>flagBits + literalWord
			cursor := uint32(*clause.At(cursorWord))
			k := cursor
			var candidate Lit
			for {
				candidate = *clause.At(k)
				if *values.At(uint32(candidate)) != isFalse {
					break
				}
				k++
				if k == end {
					k = firstUnwatched
				}
				if k == cursor {
					goto unit
				}
			}
			*clause.At(cursorWord) = Lit(k)
			*clause.At(literalWord), *clause.At(literalWord + 1), *clause.At(k) = other, candidate, falsified
			if target := raw.Of(s.watches.spans).At(uint32(candidate)); target.size < target.capacity {
				*raw.Of(s.watches.slab).At(target.start + target.size) = w
				target.size++
			} else {
				*raw.Of(s.watches.overflow).At(overflowed) = displaced{candidate, w}
				overflowed++
			}
			continue
		}
	unit:
		*watches.At(kept) = w
		kept++
		switch implied := w.blocker; *values.At(uint32(implied)) {
		case unassigned:
			position := len(s.trail)
			*values.At(uint32(implied)), *values.At(uint32(implied.Not())) = isTrue, isFalse
			*raw.Of(s.vars).At(uint32(implied.Var())) = origin{uint32(len(s.levelStarts)), w.clause(), uint32(position)}
			s.trail = s.trail[:position+1]
			s.trail[position] = implied
		case isFalse:
			for i++; i < open; i++ {
				*watches.At(kept) = *pending.At(i)
				kept++
			}
			list.size = kept
			return w.clause(), overflowed
		}
	}
	list.size = kept
	return NoClause, overflowed
}
