// Package manual looks up diagnostics and conversion rules in the pages of docs/.
//
// An entry is a section whose third-level heading is a code or a rule's name.
// It runs to the next heading of that level or above.
package manual

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"lisaport/internal/once"
)

// Entry is the section about one code or rule.
type Entry struct {
	Name string
	// Page is the file that holds it, and Title that page's first heading.
	Page, Title string
	// Markdown is the section without its heading.
	Markdown string
}

var (
	heading     = once.Regexp("^(#{1,3}) +`?(.*?)`? *$")
	entryName   = once.Regexp(`^[a-z][a-z0-9-]*$`)
	appleNumber = once.Regexp(`^e?([0-9]{2,3})$`)
	link        = once.Regexp(`\[([^\]]+)\]\((?:#|[\w-]+\.md)[^)]*\)`)
)

// Read returns the entries of all pages, in their order.
func Read(pages fs.FS) ([]Entry, error) {
	names, err := fs.Glob(pages, "*.md")
	if err != nil {
		return nil, err
	}
	var entries []Entry
	for _, name := range names {
		text, err := fs.ReadFile(pages, name)
		if err != nil {
			return nil, err
		}
		entries = append(entries, split(name, string(text))...)
	}
	return entries, nil
}

func split(page, text string) (entries []Entry) {
	title, inEntry, inCode := "", false, false
	for line := range strings.Lines(text) {
		inCode = inCode != isFence(line)
		switch match := heading().FindStringSubmatch(strings.TrimRight(line, "\r\n")); {
		case match != nil && !inCode:
			if inEntry = match[1] == "###" && entryName().MatchString(match[2]); inEntry {
				entries = append(entries, Entry{Name: match[2], Page: page, Title: title})
			} else if title == "" {
				title = match[2]
			}
		case inEntry:
			entries[len(entries)-1].Markdown += line
		}
	}
	return entries
}

func isFence(line string) bool { return strings.HasPrefix(line, "```") }

// Find returns the entries for a code, a rule, or one of Apple's numbers such as E815.
func Find(entries []Entry, query string) []Entry {
	query = strings.ToLower(strings.Trim(query, "[] "))
	matches := func(e Entry) bool { return e.Name == query }
	if number := appleNumber().FindStringSubmatch(query); number != nil {
		mention := regexp.MustCompile(`\bE` + number[1] + `\b`)
		matches = func(e Entry) bool { return mention.MatchString(e.Markdown) }
	}
	return slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool { return !matches(e) })
}

// Similar returns the names that share a word with a query, or start as it does.
func Similar(entries []Entry, query string) (names []string) {
	query = strings.ToLower(query)
	for _, e := range entries {
		if slices.ContainsFunc(strings.Split(query, "-"), func(word string) bool { return len(word) > 3 && strings.Contains(e.Name, word[:min(len(word), 5)]) }) {
			names = append(names, e.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Text returns the entry for a terminal: code is indented, and a link is its text.
func (e Entry) Text() string {
	var text strings.Builder
	text.WriteString(e.Name + "  (" + e.Title + ", docs/" + e.Page + ")\n\n")
	inCode := false
	for line := range strings.Lines(strings.Trim(e.Markdown, "\r\n") + "\n") {
		switch {
		case isFence(line):
			if inCode = !inCode; inCode && !strings.HasSuffix(text.String(), "\n\n") {
				text.WriteString("\n")
			}
		case inCode && line != "\n":
			text.WriteString("    " + line)
		default:
			text.WriteString(link().ReplaceAllString(line, "$1"))
		}
	}
	return text.String()
}
