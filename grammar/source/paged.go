package source

import (
	"bytes"
	"fmt"
	"iter"
	"strings"
)

// The Lisa stores text as a header page and then pages of whole lines. Lines
// end in CR, pages are padded with NUL, and a line's indent may be packed as
// DLE followed by 32 plus the number of blanks.
const (
	pageSize      = 1024
	indentMark    = 0x10
	longestIndent = '~' - ' '
)

func isPaged(data []byte) bool {
	if len(data) <= pageSize || bytes.IndexByte(trimEndMarker(data), 0) < 0 {
		return false // plain text, at most padded
	}
	// A copy may lack the last page's padding, and then the header must be plainly one.
	if zeros := bytes.Count(data[:pageSize], []byte{0}); zeros == 0 || len(data)%pageSize != 0 && zeros < pageSize/4 {
		return false
	}
	for start := pageSize; start < len(data); start += pageSize {
		if bytes.IndexByte(pageText(data, start), 0) >= 0 {
			return false
		}
	}
	return len(data)%pageSize == 0 || bytes.IndexByte(pageText(data, pageSize), '\r') >= 0
}

func pageText(data []byte, start int) []byte {
	return bytes.TrimRight(data[start:min(start+pageSize, len(data))], "\x00")
}

// unpage measures the text first, since packed indents can make it a hundred times the size of the file.
func unpage(data []byte) ([]byte, error) {
	size := 0
	for _, count := range pagedCharacters(data) {
		if size += count; size > MaxFileSize {
			return nil, errTooLarge
		}
	}
	text := make([]byte, 0, size)
	for c, count := range pagedCharacters(data) {
		for range count {
			text = append(text, c)
		}
	}
	return text, nil
}

// pagedCharacters yields each character with the number of times that it stands there.
func pagedCharacters(data []byte) iter.Seq2[byte, int] {
	return func(yield func(byte, int) bool) {
		for start := pageSize; start < len(data); start += pageSize {
			for page := pageText(data, start); len(page) > 0; page = page[1:] {
				c, count := page[0], 1
				if c == '\r' {
					c = '\n'
				} else if c == indentMark && len(page) > 1 && page[1] >= ' ' {
					c, count, page = ' ', int(page[1]-' '), page[1:]
				}
				if !yield(c, count) {
					return
				}
			}
		}
	}
}

// Paginate returns a Lisa text file that holds Mac Roman text with CR line ends.
func Paginate(text string) ([]byte, error) {
	data := make([]byte, pageSize)
	room := 0
	for n, line := range strings.Split(strings.TrimSuffix(text, "\r"), "\r") {
		if strings.IndexByte(line, indentMark) >= 0 {
			return nil, fmt.Errorf("line %d holds the character DLE, which the Lisa would read as an indent", n+1)
		}
		if indent := min(len(line)-len(strings.TrimLeft(line, " ")), longestIndent); indent > 2 {
			line = string([]byte{indentMark, ' ' + byte(indent)}) + line[indent:]
		}
		if line += "\r"; len(line) >= pageSize {
			return nil, fmt.Errorf("line %d is longer than a page of a Lisa text file", n+1)
		}
		if len(line) >= room { // at least one NUL ends a page
			data, room = append(data, make([]byte, pageSize)...), pageSize
		}
		room -= copy(data[len(data)-room:], line)
	}
	return data, nil
}
