package source

import (
	"bytes"
	"fmt"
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

func unpage(data []byte) ([]byte, error) {
	text := make([]byte, 0, len(data)*5/4)
	for start := pageSize; start < len(data); start += pageSize {
		page := pageText(data, start)
		for i := 0; i < len(page); i++ {
			switch c := page[i]; {
			case c == '\r':
				text = append(text, '\n')
			case c == indentMark && i+1 < len(page) && page[i+1] >= ' ':
				i++
				text = append(text, bytes.Repeat([]byte{' '}, int(page[i]-' '))...)
			default:
				text = append(text, c)
			}
		}
		if len(text) > MaxFileSize {
			return nil, errTooLarge
		}
	}
	return text, nil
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
