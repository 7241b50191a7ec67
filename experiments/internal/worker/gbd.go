package worker

import (
	"crypto/md5"
	"encoding/hex"
	"strconv"

	"github.com/satlab/satlab/core/cnf"
)

// gbdHash is an instance's name in the Global Benchmark Database: the MD5 of its
// literals and zeros, joined by single spaces. iCNF has none, as it would not tell queries apart.
func gbdHash(p *cnf.Problem) string {
	if p.Incremental {
		return ""
	}
	f, hash := p.Formula, md5.New()
	var text []byte
	separator := ""
	for clause := range f.Clauses() {
		text, separator = append(text[:0], separator...), " "
		for _, l := range clause {
			text = append(strconv.AppendInt(text, int64(f.Name(l)), 10), ' ')
		}
		text = append(text, '0')
		_, _ = hash.Write(text)
	}
	return hex.EncodeToString(hash.Sum(nil))
}
