// Package source holds the text of Pascal files, places in it, and
// diagnostics about those places.
//
// A file is decoded once. Its container (Lisa pages, a byte-order mark, a
// trailing end-of-file byte) is peeled off and remembered as its Form, and
// everything after that works on byte offsets into Text, which never changes.
package source

import (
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
	// becomes UTF-8 and a paged file gets line feeds.
	Text string
	Form Form

	indexOnce  sync.Once
	lineStarts []int32
}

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

// Position returns the line and column where the span starts, both counted
// from 1. Columns count characters.
func (s Span) Position() (line, column int) {
	if s.File == nil {
		return 0, 0
	}
	starts := s.File.lines()
	line = sort.Search(len(starts), func(i int) bool { return starts[i] > s.Start })
	prefix := s.File.Text[starts[line-1]:s.Start]
	if s.File.Form.Encoding.singleByte() {
		return line, len(prefix) + 1
	}
	return line, utf8.RuneCountInString(prefix) + 1
}

// Line returns the line on which the span starts, without its line end.
func (s Span) Line() Span {
	if s.File == nil {
		return s
	}
	line, _ := s.Position()
	start := s.File.lines()[line-1]
	length := strings.IndexAny(s.File.Text[start:], "\r\n")
	if length < 0 {
		length = len(s.File.Text) - int(start)
	}
	return Span{s.File, start, start + int32(length)}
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
	})
	return f.lineStarts
}
