package source

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// Encoding is a way to store characters as bytes.
type Encoding uint8

// The encodings. Detect asks Decode to find out.
const (
	Detect Encoding = iota
	UTF8
	MacRoman
	Windows1252
	UTF16LE
	UTF16BE
)

// String returns the encoding's usual name.
func (e Encoding) String() string {
	return [...]string{"", "UTF-8", "Mac Roman", "Windows-1252", "UTF-16LE", "UTF-16BE"}[e]
}

func (e Encoding) singleByte() bool { return e == MacRoman || e == Windows1252 }

func (e Encoding) wide() bool { return e == UTF16LE || e == UTF16BE }

func (e Encoding) codec() encoding.Encoding {
	switch e {
	case MacRoman:
		return charmap.Macintosh
	case Windows1252:
		return charmap.Windows1252
	case UTF16LE:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case UTF16BE:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF8
}

// decodeRune returns the first character of part of a File.Text.
func (e Encoding) decodeRune(text string) (r rune, size int) {
	if text[0] >= utf8.RuneSelf && e.singleByte() {
		return e.codec().(*charmap.Charmap).DecodeByte(text[0]), 1
	}
	return utf8.DecodeRuneInString(text)
}

// Unicode returns part of a File.Text in this encoding as UTF-8.
func (e Encoding) Unicode(text string) string {
	if !e.singleByte() || isASCII(text) {
		return text
	}
	decoded, _ := e.codec().NewDecoder().String(text) // every byte has a meaning
	return decoded
}

// FromUnicode is the inverse of Unicode. A character that the encoding lacks
// becomes a question mark.
func (e Encoding) FromUnicode(text string) string {
	if !e.singleByte() || isASCII(text) {
		return text
	}
	var encoded []byte
	for _, r := range norm.NFC.String(text) {
		b, ok := e.codec().(*charmap.Charmap).EncodeRune(r)
		if !ok {
			b = '?'
		}
		encoded = append(encoded, b)
	}
	return string(encoded)
}

// Macintosh returns part of a File.Text in this encoding as the bytes that a
// compiled program holds, whichever way its source was saved.
func (e Encoding) Macintosh(text string) (string, error) {
	if e == MacRoman || isASCII(text) {
		return text, nil
	}
	if !e.singleByte() && !utf8.ValidString(text) {
		return "", errors.New("this is not valid UTF-8; name the file's encoding with --encoding")
	}
	var mac []byte
	for _, r := range norm.NFC.String(e.Unicode(text)) {
		b, ok := charmap.Macintosh.EncodeRune(r)
		if !ok && e == UTF8 && !showsUTF8([]byte(text)) {
			return "", fmt.Errorf("the Macintosh has no character %#U; if the file is not UTF-8, name its encoding with --encoding", r)
		} else if !ok {
			return "", fmt.Errorf("the Macintosh has no character %#U", r)
		}
		mac = append(mac, b)
	}
	return string(mac), nil
}

func isASCII[Text string | []byte](text Text) bool {
	for i := 0; i < len(text); i++ {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// FirstBeyondMacintosh returns the place of the file's first character that
// Mac Roman lacks, or nowhere.
func (f *File) FirstBeyondMacintosh() Span {
	for at := 0; at < len(f.Text); {
		_, size := f.Form.Encoding.decodeRune(f.Text[at:])
		if !f.Form.Encoding.singleByte() {
			size = max(size, norm.NFC.NextBoundaryInString(f.Text[at:], true)) // with its accents
		}
		if _, err := f.Form.Encoding.Macintosh(f.Text[at : at+size]); err != nil {
			return Span{f, int32(at), int32(at + size)}
		}
		at += size
	}
	return Span{}
}
