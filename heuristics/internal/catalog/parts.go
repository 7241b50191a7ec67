package catalog

import "strings"

// Of returns the settings of one of an entry's parts, out of those of the whole.
func (v Values) Of(part *Entry) Values {
	values := Values{}
	for name, value := range v {
		if own, isOwn := strings.CutPrefix(name, part.Name+"."); isOwn {
			values[own] = value
		}
	}
	return values
}

// PartsUnder returns the entries that this one runs inside itself with those settings.
func (e *Entry) PartsUnder(values Values) []*Entry {
	if e.Parts == nil {
		return nil
	}
	return e.Parts(values)
}
