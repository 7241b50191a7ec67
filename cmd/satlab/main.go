// Command satlab solves SAT instances with swappable heuristics, and compares them.
package main

import "github.com/satlab/satlab/cmd"

func main() { cmd.Execute() }
