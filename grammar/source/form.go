package source

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"
)

// MaxFileSize is the size in bytes of the largest text that Decode accepts.
const MaxFileSize = 64 << 20

// Form says how a file was stored.
type Form struct {
	Encoding Encoding
	// Guessed is set if nothing in the file settles whether it is Mac Roman or
	// Windows-1252, and Encoding is only the likelier.
	Guessed bool
	// ByteOrderMark is set if the file began with one.
	ByteOrderMark bool
	// Paged is set for the Lisa's own text format.
	Paged bool
	// Wrapped is set if the text was the data fork of a MacBinary or AppleSingle file.
	Wrapped bool

	// endMarked is set if a Mac Roman file ended as those of Apple's Lisa release do.
	endMarked bool
}

// ErrBinary is what the error of Decode wraps for data that is not text.
var ErrBinary = errors.New("not a text file")

var errTooLarge = fmt.Errorf("larger than the limit of %d MB", MaxFileSize>>20)

// Decode recognises the form of data and returns its text. An encoding other
// than Detect applies to files that do not show one. Of a larger file, the
// first MaxFileSize+1 bytes are enough to get the right error.
func Decode(path string, data []byte, encoding Encoding) (*File, error) {
	if err := foreignFormat(data); err != nil {
		return nil, err
	}
	if len(data) > MaxFileSize {
		if declared, _ := byteOrderMark(data); declared == Detect && bytes.IndexByte(data[:pageSize], 0) >= 0 {
			return nil, fmt.Errorf("%w, or %w", ErrBinary, errTooLarge)
		}
		return nil, errTooLarge
	}
	data, wrapped, err := dataFork(data)
	if err != nil {
		return nil, err
	}
	form, data, err := peel(data, encoding)
	if err != nil {
		return nil, err
	}
	form.Wrapped = wrapped
	text := trimEndMarker(data)
	if err := strayZero(text); err != nil {
		return nil, err
	}
	if form.Encoding == Detect || !form.Paged && form.Encoding.singleByte() && showsUTF8(text) {
		marked := bytes.IndexByte(data[len(text):], lisaEndMarker) >= 0
		form.Encoding, form.Guessed = detect(text, wrapped || marked)
		form.endMarked = marked && form.Encoding == MacRoman
	}
	return &File{Path: path, Text: plainBlanks(string(text), form.Encoding), Form: form}, nil
}

// peel takes off a byte-order mark or the Lisa's pages, and narrows UTF-16.
func peel(data []byte, encoding Encoding) (form Form, text []byte, err error) {
	form.Encoding, text = byteOrderMark(data)
	switch unmarked := unmarkedUTF16(data); {
	case form.Encoding != Detect:
		form.ByteOrderMark = true
	case isPaged(data) && (unmarked == Detect || len(trimEndMarker(data)) > pageSize):
		text, err = unpage(data)
		return Form{Encoding: MacRoman, Paged: true}, text, err
	case unmarked != Detect:
		form.Encoding = unmarked
	case !encoding.wide() || bytes.IndexByte(trimEndMarker(data), 0) >= 0: // Pascal in UTF-16 is full of zeros
		form.Encoding = encoding
	}
	if form.Encoding.wide() {
		text, err = narrow(text, form.Encoding)
	}
	return form, text, err
}

// narrow turns UTF-16 into UTF-8. A tool that knows no UTF-16 may have added one byte as an end marker.
func narrow(data []byte, encoding Encoding) ([]byte, error) {
	even := len(data) &^ 1
	if even < len(data) && len(trimEndMarker(data[even:])) > 0 {
		return nil, fmt.Errorf("this %s ends in half a character, so the file is damaged", encoding)
	}
	return encoding.codec().NewDecoder().Bytes(data[:even])
}

// Encode returns the bytes of a plain file that holds text, which is in the
// encoding of a File.Text of this form. If only the container showed that to be
// Mac Roman, and a string would be misread without it, the end marker of Apple's
// Lisa release takes its place.
func (f Form) Encode(text string) ([]byte, error) {
	if f.ByteOrderMark {
		text = "\uFEFF" + text
	}
	if f.Encoding.wide() {
		return f.Encoding.codec().NewEncoder().Bytes([]byte(text))
	}
	if f.Encoding == MacRoman && (f.Paged || f.Wrapped || f.endMarked) && misreadsStrings(text) {
		return append([]byte(text), lisaEndMarker), nil
	}
	return []byte(text), nil
}

// strayZero tells damaged text, which must be reported, from a binary file,
// which a folder may hold any number of.
func strayZero(text []byte) error {
	const shortestHeading = len("UNIT U;\n")
	before, _, found := bytes.Cut(text, []byte{0})
	switch {
	case !found:
		return nil
	case len(before) < shortestHeading || !bytes.ContainsAny(before, "\r\n") || !utf8.Valid(before[:shortestHeading]) ||
		bytes.ContainsFunc(before, func(r rune) bool { return r < '\t' }):
		return ErrBinary
	}
	line, _ := Span{File: &File{Text: string(before)}, Start: int32(len(before))}.Position()
	return fmt.Errorf("line %d holds a NUL byte, so the file is damaged or not plain text", line)
}
