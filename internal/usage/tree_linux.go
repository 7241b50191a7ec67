package usage

import (
	"bytes"
	"os"
	"strconv"
	"time"
)

// tree is a process and its descendants, as /proc shows them.
type tree struct {
	root      int
	strangers map[int]bool // need no second look, as a process never joins a tree
}

type process struct {
	pid, parent int
	cpu         time.Duration // with that of the children it has waited for
	resident    int64
}

func readProcess(pid int) (p process, exists bool) {
	const parentField, firstTimeField, residentField, clockTick = 1, 11, 21, 10 * time.Millisecond
	stat, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
	fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
	if len(fields) <= residentField {
		return p, false
	}
	number := func(field int) int64 {
		n, _ := strconv.ParseInt(string(fields[field]), 10, 64)
		return n
	}
	p = process{pid: pid, parent: int(number(parentField)), resident: number(residentField) * int64(os.Getpagesize())}
	for field := range 4 {
		p.cpu += time.Duration(number(firstTimeField+field)) * clockTick
	}
	return p, true
}

func processIDs() (pids []int) {
	folder, err := os.Open("/proc")
	if err != nil {
		return nil
	}
	defer func() { _ = folder.Close() }()
	names, _ := folder.Readdirnames(0)
	for _, name := range names {
		if pid, err := strconv.Atoi(name); err == nil {
			pids = append(pids, pid)
		}
	}
	return pids
}

// members returns the root first, or nothing if it has gone.
func (t *tree) members() (found []process) {
	strangers, children := map[int]bool{}, map[int][]process{}
	for _, pid := range processIDs() {
		if t.strangers[pid] {
			strangers[pid] = true
		} else if p, exists := readProcess(pid); exists && pid == t.root {
			found = append(found, p)
		} else if exists {
			children[p.parent] = append(children[p.parent], p)
			// One whose parent has just ended may be ours, and gets another look.
			strangers[pid] = p.parent == 0 || strangers[p.parent]
		}
	}
	for i := 0; i < len(found); i++ {
		found = append(found, children[found[i].pid]...)
	}
	t.strangers = strangers
	return found
}

// sample leaves out the root's memory, most of which is this program's own file.
func (t *tree) sample() (cpu time.Duration, memory int64) {
	for _, p := range t.members() {
		if cpu += p.cpu; p.pid != t.root {
			memory += p.resident
		}
	}
	return cpu, memory
}

// Descendants returns the ids of all that this process has started or adopted, on systems that tell.
func Descendants() (pids []int) {
	self := tree{root: os.Getpid()}
	for _, p := range self.members() {
		if p.pid != self.root {
			pids = append(pids, p.pid)
		}
	}
	return pids
}
