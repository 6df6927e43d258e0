// Package safejson writes JSON that is easy to read and safe on a terminal.
package safejson

import (
	"encoding/json"
	"fmt"
	"strings"

	"lisaport/grammar/source"
)

// Text returns a document of strings, numbers and lists, indented.
func Text[Document any](document Document) string {
	var raw, safe strings.Builder
	encoder := json.NewEncoder(&raw)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(document) // such values always encode
	for _, r := range raw.String() {
		if r > '~' && source.Printable(string(r)) != string(r) { // JSON itself escapes only the controls below the blank
			fmt.Fprintf(&safe, `\u%04x`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}
