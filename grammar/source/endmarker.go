package source

// Copying tools leave things after the text: NUL padding, a Ctrl-Z, or the 0xFF
// that ends each file of Apple's Lisa release. The last also tells that a file
// is in Mac Roman.

import "bytes"

const (
	lisaEndMarker = 0xFF
	controlZ      = 0x1A
)

// recodedEndMarkers are what becomes of 0xFF when a file is saved as UTF-8.
var recodedEndMarkers = []string{"\nÿ", "\nˇ", "\n\uFFFD"}

func trimEndMarker(data []byte) []byte {
	text := bytes.TrimRight(data, "\r\n")
	for last := len(text) - 1; last >= 0 && (text[last] == lisaEndMarker || text[last] == controlZ || text[last] == 0); last = len(text) - 1 {
		data = text[:last]
		text = bytes.TrimRight(data, "\r\n")
	}
	for _, marker := range recodedEndMarkers {
		if bytes.HasSuffix(text, []byte(marker)) {
			return text[:len(text)-len(marker)+len("\n")]
		}
	}
	return data
}

// misreadsStrings reports whether a Mac Roman text needs the marker for its strings to keep their bytes.
func misreadsStrings(text string) bool {
	if read, _ := detect([]byte(text), false); read == MacRoman || isASCII(text) {
		return false
	}
	for text != "" {
		n := max(1, quotedLength(text))
		if text[0] == '\'' && !isASCII(text[:n]) {
			return true
		}
		text = text[n:]
	}
	return false
}
