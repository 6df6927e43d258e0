package source

// UTF-8 and UTF-16 show themselves. Mac Roman and Windows-1252 do not: almost
// any bytes are valid in both. A few things point to Apple, such as CR line
// ends. Failing those we take the reading that looks more like writing, "café"
// over "cafÈ", and remember that it is a guess.

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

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
	sample := data[:min(len(bytes.TrimRight(data, "\x00")), 256)&^1]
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

// showsUTF8 reports whether text holds more than ASCII, and is UTF-8 by more
// than chance: in Mac Roman, l’école happens to be valid UTF-8 for an Armenian letter.
func showsUTF8(text []byte) bool {
	return utf8.Valid(text) && bytes.ContainsFunc(text, func(r rune) bool {
		if r < utf8.RuneSelf {
			return false
		}
		_, onMacintosh := charmap.Macintosh.EncodeRune(r)
		return onMacintosh || utf8.RuneLen(r) > 2
	})
}

// detect chooses among the encodings that keep ASCII as it is.
func detect(text []byte, fromApple bool) (encoding Encoding, guessed bool) {
	fromApple = fromApple || bytes.IndexByte(text, '\n') < 0 && bytes.IndexByte(text, '\r') >= 0
	if utf8.Valid(text) && (!fromApple || isASCII(text) || showsUTF8(text)) {
		return UTF8, false
	}
	lead := 0 // of Windows-1252
	for i, b := range text {
		if b < utf8.RuneSelf {
			continue
		}
		if !unicode.IsGraphic(charmap.Windows1252.DecodeByte(b)) && b != softHyphen || charmap.Windows1252.DecodeByte(b) == utf8.RuneError {
			return MacRoman, false
		}
		lead += plausibility(text, i, charmap.Windows1252) - plausibility(text, i, charmap.Macintosh)
	}
	if fromApple {
		return MacRoman, lead > clearLead
	}
	if lead > 0 || lead == 0 && bytes.Contains(text, []byte("\r\n")) {
		return Windows1252, true
	}
	return MacRoman, true
}

const (
	softHyphen = 0xAD
	// clearLead is more than one odd character can earn.
	clearLead = 2
)

// plausibility rates one character, from -2 to 2, by its neighbours.
func plausibility(text []byte, i int, encoding *charmap.Charmap) int {
	at := func(i int) rune {
		if i < 0 || i >= len(text) {
			return ' '
		}
		return encoding.DecodeByte(text[i])
	}
	before, r, after := at(i-1), at(i), at(i+1)
	follows, precedes := unicode.IsLetter(before), unicode.IsLetter(after)
	among := func(set string) bool { return strings.ContainsRune(set, r) }
	switch {
	case r == noBreakSpace:
		return 2
	case among("ŠšŽžŸÐðÞþÝýıˆ˜¯˘˙˚¸˝˛ˇ‰‡‹›¤¦‚„⁄"), r == before && unicode.IsLetter(r), r == after && unicode.IsLetter(r):
		return -1
	case unicode.IsUpper(r) && unicode.IsLower(before):
		return -2
	case among("éèêàâçôüöäßñáóúåøæ") && (follows || precedes), among("’") && follows, among("“‘") && precedes && !follows, among("”") && !precedes:
		return 2
	case unicode.IsLetter(r) && (follows || precedes), among("éèàüöäçñß–—"):
		return 1
	case follows && precedes:
		return -2
	case among("•…©®™°£€§±«»≠≤≥"):
		return 1
	}
	return 0
}

// Rival returns the other encoding that a file of this form may be in, or Detect.
func (f Form) Rival() Encoding {
	switch {
	case !f.Guessed:
		return Detect
	case f.Encoding == MacRoman:
		return Windows1252
	}
	return MacRoman
}
