//go:build !checked

#include "textflag.h"
#include "go_asm.h"

// The steps and their names are those of visit.go.

#define SEARCH    R15
#define VALUES    DI
#define WORDS     R8
#define SPANS     R9
#define READ      SI
#define WRITE     R11
#define END       R12
#define FALSIFIED R13
#define WATCH     AX // blocker in the low half, tagged clause in the high
#define OTHER     BX

#define TRAIL      (Search_assignment+assignment_trail)(SEARCH)
#define TRAIL_LEN  (Search_assignment+assignment_trail+8)(SEARCH)
#define PROPAGATED (Search_assignment+assignment_propagated)(SEARCH)
#define LEVEL      (Search_assignment+assignment_levelStarts+8)(SEARCH)
#define VARS       (Search_assignment+assignment_vars)(SEARCH)
#define SLAB       (Search_watches+watchLists_slab)(SEARCH)
#define OVERFLOW   (Search_watches+watchLists_overflow)(SEARCH)
#define TICKS      (Search_stats+Stats_Ticks)(SEARCH)

// func visitWatches(s *Search) (conflict Clause, overflowed int)
TEXT ·visitWatches(SB), NOSPLIT, $0-24
	MOVQ s+0(FP), SEARCH
	MOVQ (Search_assignment+assignment_values)(SEARCH), VALUES
	MOVQ (Search_clauses+arena_words)(SEARCH), WORDS
	MOVQ (Search_watches+watchLists_spans)(SEARCH), SPANS
	MOVL $const_NoClause, conflict+8(FP)
	MOVQ $0, overflowed+16(FP)

nextLiteral:
	MOVQ PROPAGATED, AX
	CMPQ AX, TRAIL_LEN
	JAE  done
	MOVQ TRAIL, BX
	MOVL (BX)(AX*4), FALSIFIED
	XORL $1, FALSIFIED
	INCQ AX
	MOVQ AX, PROPAGATED
	LEAQ (FALSIFIED)(FALSIFIED*2), AX
	MOVL span_start(SPANS)(AX*4), BX
	MOVL span_size(SPANS)(AX*4), CX
	ADDQ CX, TICKS
	MOVQ SLAB, READ
	LEAQ (READ)(BX*8), READ
	MOVQ READ, WRITE
	LEAQ (READ)(CX*8), END
	JMP  nextWatch

	PCALIGN $32

keep:
	MOVQ WATCH, (WRITE)
	ADDQ $8, WRITE

nextWatch:
	CMPQ READ, END
	JAE  endOfList
	MOVQ (READ), WATCH
	MOVL (8*const_lookAhead+watch_tagged)(READ), CX
	ADDQ $8, READ
	PREFETCHT0 (4*const_literalWord)(WORDS)(CX*2)
	MOVL WATCH, OTHER
	CMPB (VALUES)(OTHER*1), $const_isTrue
	JEQ  keep
	MOVQ WATCH, R14
	SHRQ $33, R14  // leaves the clause, and the binary bit in the carry
	JCS  unit

	ADDQ $const_ticksPerClauseVisit, TICKS
	LEAQ (WORDS)(R14*4), CX
	MOVL (4*const_literalWord)(CX), DX
	XORL (4*const_literalWord+4)(CX), DX
	XORL FALSIFIED, DX
	XORQ OTHER, WATCH
	ORQ  DX, WATCH
	MOVL DX, OTHER
	CMPB (VALUES)(OTHER*1), $const_isTrue
	JEQ  keep
	MOVL (4*const_headerWord)(CX), R10
	SHRL $const_flagBits, R10
	ADDL $const_literalWord, R10
	MOVL (4*const_cursorWord)(CX), DX

findWatch:
	MOVL    (CX)(DX*4), R14
	CMPB    (VALUES)(R14*1), $const_isFalse
	JNE     moveWatch
	INCL    DX
	MOVL    $const_firstUnwatched, R14
	CMPL    DX, R10
	CMOVLEQ R14, DX
	CMPL    DX, (4*const_cursorWord)(CX)
	JNE     findWatch
	MOVQ    WATCH, R14
	SHRQ    $33, R14

unit:
	CMPB (VALUES)(OTHER*1), $const_isFalse
	JEQ  conflict
	MOVB $const_isTrue, (VALUES)(OTHER*1)
	MOVQ TRAIL_LEN, DX
	MOVQ TRAIL, CX
	MOVL OTHER, (CX)(DX*4)
	XORL $1, BX
	MOVB $const_isFalse, (VALUES)(BX*1)

	// The list that this assignment will have us visit.
	LEAQ       (BX)(BX*2), CX
	MOVL       span_start(SPANS)(CX*4), CX
	MOVQ       SLAB, R10
	PREFETCHT0 (R10)(CX*8)
	PREFETCHT0 64(R10)(CX*8)

	SHRL $1, BX
	LEAQ (BX)(BX*2), BX
	MOVQ VARS, CX
	MOVL LEVEL, R10
	MOVL R10, origin_level(CX)(BX*4)
	MOVL R14, origin_reason(CX)(BX*4)
	MOVL DX, origin_position(CX)(BX*4)
	INCQ DX
	MOVQ DX, TRAIL_LEN
	JMP  keep

moveWatch:
	MOVL DX, (4*const_cursorWord)(CX)
	MOVL OTHER, (4*const_literalWord)(CX)
	MOVL R14, (4*const_literalWord+4)(CX)
	MOVL FALSIFIED, (CX)(DX*4)
	LEAQ (R14)(R14*2), CX
	MOVL span_size(SPANS)(CX*4), DX
	CMPL DX, span_capacity(SPANS)(CX*4)
	JEQ  overflow
	LEAL 1(DX), BX
	MOVL BX, span_size(SPANS)(CX*4)
	ADDL span_start(SPANS)(CX*4), DX
	MOVQ SLAB, CX
	MOVQ WATCH, (CX)(DX*8)
	JMP  nextWatch

overflow:
	MOVQ overflowed+16(FP), DX
	LEAQ (DX)(DX*2), BX
	MOVQ OVERFLOW, CX
	MOVL R14, displaced_to(CX)(BX*4)
	MOVQ WATCH, displaced_watch(CX)(BX*4)
	INCQ DX
	MOVQ DX, overflowed+16(FP)
	JMP  nextWatch

conflict:
	MOVL R14, conflict+8(FP)

keepRest:
	MOVQ WATCH, (WRITE)
	ADDQ $8, WRITE
	CMPQ READ, END
	JAE  endOfList
	MOVQ (READ), WATCH
	ADDQ $8, READ
	JMP  keepRest

endOfList:
	LEAQ (FALSIFIED)(FALSIFIED*2), AX
	SUBQ SLAB, WRITE
	SHRQ $3, WRITE
	SUBL span_start(SPANS)(AX*4), WRITE
	MOVL WRITE, span_size(SPANS)(AX*4)
	MOVL conflict+8(FP), AX
	NOTL AX                              // 0 for NoClause
	ORQ  overflowed+16(FP), AX
	JZ   nextLiteral

done:
	RET
