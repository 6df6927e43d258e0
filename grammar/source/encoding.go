package source

import (
	"bytes"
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
	var mac []byte
	for _, r := range norm.NFC.String(e.Unicode(text)) {
		b, ok := charmap.Macintosh.EncodeRune(r)
		if !ok {
			return "", fmt.Errorf("the Macintosh has no character %#U", r)
		}
		mac = append(mac, b)
	}
	return string(mac), nil
}

func isASCII(text string) bool {
	for i := 0; i < len(text); i++ {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func byteOrderMark(data []byte) (Encoding, []byte) {
	switch {
	case bytes.HasPrefix(data, []byte("\xEF\xBB\xBF")):
		return UTF8, data[3:]
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		return UTF16LE, data[2:]
	case bytes.HasPrefix(data, []byte("\xFE\xFF")):
		return UTF16BE, data[2:]
	}
	return Detect, data
}

// unmarkedUTF16 knows UTF-16 by the zero half of its ASCII characters.
func unmarkedUTF16(data []byte) Encoding {
	sample := data[:min(len(data), 256)&^1]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i&1]++
		}
	}
	switch most := len(sample) / 4; {
	case zeros[0] == 0 && zeros[1] > most:
		return UTF16LE
	case zeros[1] == 0 && zeros[0] > most:
		return UTF16BE
	}
	return Detect
}

func guessEncoding(data []byte) Encoding {
	if utf8.Valid(data) {
		return UTF8
	}
	return MacRoman
}
