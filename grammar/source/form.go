package source

import (
	"bytes"
	"errors"
	"fmt"
)

// MaxFileSize is the size in bytes of the largest file that Decode accepts.
const MaxFileSize = 64 << 20

// Form says how a file was stored.
type Form struct {
	Encoding Encoding
	// ByteOrderMark is set if the file began with one.
	ByteOrderMark bool
	// Paged is set for the Lisa's own text format.
	Paged bool
}

// ErrBinary is returned by Decode for data that is not text.
var ErrBinary = errors.New("not a text file")

// Decode recognises the form of data and returns its text. An encoding other
// than Detect applies to files that do not declare one by a byte-order mark.
func Decode(path string, data []byte, encoding Encoding) (*File, error) {
	if len(data) > MaxFileSize {
		return nil, fmt.Errorf("larger than the limit of %d MB", MaxFileSize>>20)
	}
	form := Form{Encoding: encoding}
	if marked, rest := byteOrderMark(data); marked != Detect {
		form, data = Form{Encoding: marked, ByteOrderMark: true}, rest
	} else if isPaged(data) {
		form, data = Form{Encoding: MacRoman, Paged: true}, unpage(data)
	} else if encoding == Detect {
		form.Encoding = unmarkedUTF16(data)
	}
	if form.Encoding.wide() {
		var err error
		if data, err = form.Encoding.codec().NewDecoder().Bytes(data); err != nil {
			return nil, err
		}
	}
	data = trimEndMarker(data)
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, ErrBinary
	}
	if form.Encoding == Detect {
		form.Encoding = guessEncoding(data)
	}
	return &File{Path: path, Text: string(data), Form: form}, nil
}

// Encode returns the bytes of a plain file that holds text, which is in the
// encoding of a File.Text of this form.
func (f Form) Encode(text string) ([]byte, error) {
	if f.ByteOrderMark {
		text = "\uFEFF" + text
	}
	if f.Encoding.wide() {
		return f.Encoding.codec().NewEncoder().Bytes([]byte(text))
	}
	return []byte(text), nil
}

// trimEndMarker drops what copying tools leave after the text: 0xFF from the
// Lisa release, Ctrl-Z from DOS, and NUL padding.
func trimEndMarker(data []byte) []byte {
	for {
		last := len(bytes.TrimRight(data, "\r\n")) - 1
		if last < 0 || data[last] != 0xFF && data[last] != 0x1A && data[last] != 0 {
			return data
		}
		data = data[:last]
	}
}
