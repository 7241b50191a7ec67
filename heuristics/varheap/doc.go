// Package varheap keeps a score for each variable and finds the best one to decide.
//
// A heuristic that embeds a [*Heap] has the Pick and Unassigned methods of a brancher,
// and needs only to keep the scores.
package varheap
