// Package stats holds the paired statistics behind a verdict. Random procedures are
// seeded, so the same data always gives the same result.
package stats
