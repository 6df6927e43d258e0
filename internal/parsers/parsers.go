// Package parsers keeps idle parsers for the whole process. One is slow to
// build, and a command may open several projects and the run-time library.
// A sync.Pool would lose them at each collection.
package parsers

import (
	"sync"

	"lisaport/grammar"
	"lisaport/grammar/ir"
)

var (
	mutex sync.Mutex
	idle  [ir.ObjectPascal + 1][]*grammar.Parser
)

// Get returns an idle parser of the dialect, or else builds one.
func Get(dialect ir.Dialect, build func() *grammar.Parser) *grammar.Parser {
	mutex.Lock()
	defer mutex.Unlock()
	if list := idle[dialect]; len(list) > 0 {
		idle[dialect] = list[:len(list)-1]
		return list[len(list)-1]
	}
	return build()
}

// Put takes back a parser that is no longer in use.
func Put(dialect ir.Dialect, parser *grammar.Parser) {
	mutex.Lock()
	defer mutex.Unlock()
	idle[dialect] = append(idle[dialect], parser)
}
