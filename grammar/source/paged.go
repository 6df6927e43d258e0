package source

import "bytes"

// The Lisa stores text as a header page and then pages of whole lines. Lines
// end in CR, pages are padded with NUL, and a line's indent may be packed as
// DLE followed by 32 plus the number of blanks.
const (
	pageSize   = 1024
	indentMark = 0x10
)

func isPaged(data []byte) bool {
	if len(data) < 2*pageSize || len(data)%pageSize != 0 || bytes.IndexByte(data[:pageSize], 0) < 0 {
		return false
	}
	for start := pageSize; start < len(data); start += pageSize {
		if bytes.IndexByte(pageText(data, start), 0) >= 0 {
			return false
		}
	}
	return true
}

func pageText(data []byte, start int) []byte {
	return bytes.TrimRight(data[start:start+pageSize], "\x00")
}

func unpage(data []byte) []byte {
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
	}
	return text
}
