// Package source holds the text of Pascal files, places in it, and
// diagnostics about those places.
//
// A file is decoded once. Its container (Lisa pages, MacBinary, a byte-order
// mark, an end-of-file byte) is peeled off and remembered as its Form, and
// everything after that works on byte offsets into Text, which never changes.
package source

import (
	"cmp"
	"fmt"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// File is one decoded source file.
type File struct {
	// Path names the file in messages.
	Path string
	// Text keeps the file's own encoding and line ends, except that UTF-16
	// becomes UTF-8, a paged file gets line feeds, and no-break spaces outside
	// strings and comments become blanks.
	Text string
	Form Form

	indexOnce  sync.Once
	lineStarts []int32
	// characters counts those before each multiple of indexStride, so that a
	// column costs no more on a line of a million characters.
	characters []int32
}

const indexStride = 256

// Span is a stretch of one file. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int32
}

// Text returns the bytes that the span covers.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	return s.File.Text[s.Start:s.End]
}

// To extends s to the end of last. A construct that runs on into another
// file keeps the span of its beginning.
func (s Span) To(last Span) Span {
	if last.File == s.File && last.End > s.End {
		s.End = last.End
	}
	return s
}

// Before returns the empty span at the start of s.
func (s Span) Before() Span { return Span{s.File, s.Start, s.Start} }

// After returns the empty span at the end of s.
func (s Span) After() Span { return Span{s.File, s.End, s.End} }

// Contains reports whether inner lies within s.
func (s Span) Contains(inner Span) bool {
	return s.File == inner.File && s.Start <= inner.Start && inner.End <= s.End
}

// Compare orders spans by path and then by offset.
func Compare(a, b Span) int {
	if a.File != b.File {
		if byPath := cmp.Compare(a.Path(), b.Path()); byPath != 0 {
			return byPath
		}
	}
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
}

// Path returns the path of the span's file, or "" if the span is nowhere.
func (s Span) Path() string {
	if s.File == nil {
		return ""
	}
	return s.File.Path
}

// Place returns "file:line:column".
func (s Span) Place() string {
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.Path(), line, column)
}

// Position returns the line and column where the span starts, both counted
// from 1. Columns count characters.
func (s Span) Position() (line, column int) {
	if s.File == nil {
		return 0, 0
	}
	starts := s.File.lines()
	line = sort.Search(len(starts), func(i int) bool { return starts[i] > s.Start })
	return line, int(s.File.charactersBefore(s.Start)-s.File.charactersBefore(starts[line-1])) + 1
}

func (f *File) charactersBefore(offset int32) int32 {
	if f.Form.Encoding.singleByte() {
		return offset
	}
	return f.characters[offset/indexStride] + countCharacters(f.Text[offset-offset%indexStride:offset])
}

func countCharacters(text string) (n int32) {
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			n++
		}
	}
	return n
}

// Line returns the line on which the span starts, without its line end.
func (s Span) Line() Span {
	if s.File == nil {
		return s
	}
	line, _ := s.Position()
	starts, end := s.File.lines(), int32(len(s.File.Text))
	if line < len(starts) {
		end = starts[line]
	}
	start := starts[line-1]
	return Span{s.File, start, start + int32(len(strings.TrimRight(s.File.Text[start:end], "\r\n")))}
}

// LineEnd returns the line end that the file uses first, or a line feed.
func (f *File) LineEnd() string {
	i := strings.IndexAny(f.Text, "\r\n")
	switch {
	case i < 0 || f.Text[i] == '\n':
		return "\n"
	case strings.HasPrefix(f.Text[i:], "\r\n"):
		return "\r\n"
	}
	return "\r"
}

func (f *File) lines() []int32 {
	f.indexOnce.Do(func() {
		f.lineStarts = []int32{0}
		for i := 0; i < len(f.Text); i++ {
			c := f.Text[i]
			if c == '\n' || c == '\r' && (i+1 == len(f.Text) || f.Text[i+1] != '\n') {
				f.lineStarts = append(f.lineStarts, int32(i+1))
			}
		}
		f.characters = make([]int32, len(f.Text)/indexStride+1)
		for i := 1; i < len(f.characters); i++ {
			f.characters[i] = f.characters[i-1] + countCharacters(f.Text[(i-1)*indexStride:i*indexStride])
		}
	})
	return f.lineStarts
}
