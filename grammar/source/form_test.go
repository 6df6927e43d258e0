package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"testing"
	"unicode"
)

const sample = "PROGRAM P;\n    { déjà vu }\nBEGIN\n    WriteLn('café • Größe')\nEND.\n"

func withEnds(text, end string) string { return strings.ReplaceAll(text, "\n", end) }

func encoded(form Form, text string) string {
	data, _ := form.Encode(form.Encoding.FromUnicode(text))
	return string(data)
}

func paginated(text string) string {
	data, _ := Paginate(MacRoman.FromUnicode(withEnds(text, "\r")))
	return string(data)
}

func macBinary(text string) string {
	header := make([]byte, 128)
	copy(header[1:], "\x06Main.p")
	copy(header[65:], "TEXTMPS ")
	binary.BigEndian.PutUint32(header[83:], uint32(len(text)))
	binary.BigEndian.PutUint32(header[87:], 4)
	return string(header) + text + strings.Repeat("\x00", -len(text)&127) + "\x00\x01\x02\x03"
}

func appleSingle(text string) string {
	data := append([]byte("\x00\x05\x16\x00\x00\x02\x00\x00"), make([]byte, 16)...)
	data = append(data, 0, 2)
	for _, n := range []int{9, 50, 0, 1, 50, len(text)} {
		data = binary.BigEndian.AppendUint32(data, uint32(n))
	}
	return string(data) + text
}

var (
	mac     = MacRoman.FromUnicode(sample)
	windows = Windows1252.FromUnicode(withEnds(sample, "\r\n"))
)

var forms = map[string]struct {
	data string
	want Form
}{
	"UTF-8":              {sample, Form{Encoding: UTF8}},
	"UTF-8 marked":       {"\uFEFF" + sample, Form{Encoding: UTF8, ByteOrderMark: true}},
	"UTF-16LE marked":    {encoded(Form{Encoding: UTF16LE, ByteOrderMark: true}, sample), Form{Encoding: UTF16LE, ByteOrderMark: true}},
	"UTF-16BE marked":    {encoded(Form{Encoding: UTF16BE, ByteOrderMark: true}, sample+"\x1A"), Form{Encoding: UTF16BE, ByteOrderMark: true}},
	"UTF-16LE":           {encoded(Form{Encoding: UTF16LE}, sample), Form{Encoding: UTF16LE}},
	"UTF-16BE":           {encoded(Form{Encoding: UTF16BE}, sample), Form{Encoding: UTF16BE}},
	"Mac Roman CR":       {withEnds(mac, "\r"), Form{Encoding: MacRoman}},
	"Mac Roman LF":       {mac, Form{Encoding: MacRoman, Guessed: true}},
	"Mac Roman CRLF":     {withEnds(mac, "\r\n"), Form{Encoding: MacRoman, Guessed: true}},
	"Mac Roman 0xFF":     {mac + "\xFF\n", Form{Encoding: MacRoman, endMarked: true}},
	"0xFF, recoded":      {sample + "ÿ\n", Form{Encoding: UTF8}},
	"0xFF, replaced":     {sample + "\uFFFD", Form{Encoding: UTF8}},
	"UTF-16, odd Ctrl-Z": {encoded(Form{Encoding: UTF16LE}, sample) + "\x1A", Form{Encoding: UTF16LE}},
	"UTF-16, padded":     {(encoded(Form{Encoding: UTF16LE}, sample) + strings.Repeat("\x00", 2048))[:2048], Form{Encoding: UTF16LE}},
	"Windows CRLF":       {windows, Form{Encoding: Windows1252, Guessed: true}},
	"Windows LF":         {Windows1252.FromUnicode(sample), Form{Encoding: Windows1252, Guessed: true}},
	"Windows Ctrl-Z":     {windows + "\x1A\x1A", Form{Encoding: Windows1252, Guessed: true}},
	"padded to pages":    {sample + strings.Repeat("\x00", 2048-len(sample)), Form{Encoding: UTF8}},
	"paged":              {paginated(sample), Form{Encoding: MacRoman, Paged: true}},
	"paged, no padding":  {strings.TrimRight(paginated(sample), "\x00"), Form{Encoding: MacRoman, Paged: true}},
	"MacBinary":          {macBinary(mac), Form{Encoding: MacRoman, Wrapped: true}},
	"AppleSingle":        {appleSingle(mac), Form{Encoding: MacRoman, Wrapped: true}},
	"no-break, UTF-8":    {strings.ReplaceAll(sample, "    ", "\u00A0\u2003\u200B\uFEFF"), Form{Encoding: UTF8}},
	"no-break, Mac":      {withEnds(strings.ReplaceAll(mac, "    ", "\xCA\xCA\xCA\xCA"), "\r"), Form{Encoding: MacRoman}},
	"no-break, Windows":  {strings.ReplaceAll(windows, "    ", "\xA0\xA0\xA0\xA0"), Form{Encoding: Windows1252, Guessed: true}},
}

func TestEveryFormHoldsTheSameText(t *testing.T) {
	for name, test := range forms {
		file, err := Decode(name, []byte(test.data), Detect)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(file.Form.Encoding.Unicode(file.Text))
		if text != sample || file.Form != test.want {
			t.Errorf("%s: got %+v %q", name, file.Form, text)
		}
	}
}

func TestGuessing(t *testing.T) {
	for _, text := range []string{"'é'", "'naïve'", "{ Fußball }", "'Drucken…'", "'Öffnen'", "{ don’t }", "{ “so” }", "'•••• '",
		"'año'", "'20°'", "{ © Åke Lindström }", "'a — b'", "'très'", "'Zürich'"} {
		for encoding, end := range map[Encoding]string{MacRoman: "\n", Windows1252: "\r\n"} {
			if got, _ := detect([]byte(encoding.FromUnicode(text+end)), false); got != encoding {
				t.Errorf("%s in %s is taken for %s", text, encoding, got)
			}
		}
	}
}

func TestSignsOfAppleAreWeighed(t *testing.T) {
	for data, guessed := range map[string]bool{MacRoman.FromUnicode("'l’école'\r"): false, Windows1252.FromUnicode("'café'\r"): true} {
		if file, err := Decode("", []byte(data), Detect); err != nil || file.Form != (Form{Encoding: MacRoman, Guessed: guessed}) {
			t.Errorf("%q: got %+v, %v", data, file, err)
		}
	}
}

func TestUTF8ByChanceNamesItsRemedy(t *testing.T) {
	for text, advised := range map[string]bool{MacRoman.FromUnicode("l’école"): true, "a → b": false} {
		if _, err := UTF8.Macintosh(text); err == nil || strings.Contains(err.Error(), "--encoding") != advised {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestStringsKeepTheirBytesWithoutTheContainer(t *testing.T) {
	for text, marked := range map[string]bool{"'cafÈ'\n": true, "'l’école'\n": true, "'café'\n": false, "{ cafÈ }\n": false} {
		plain := MacRoman.FromUnicode(text)
		for _, data := range []string{paginated(text), macBinary(plain), plain + "\xFF"} {
			file, _ := Decode("", []byte(data), Detect)
			stored, _ := file.Form.Encode(file.Text)
			again, _ := Decode("", stored, Detect)
			if again.Text != plain || marked != (string(stored) != plain) || marked && again.Form.Encoding != MacRoman {
				t.Errorf("%s is stored as %q, which reads as %s", text, stored, again.Form.Encoding)
			}
		}
	}
}

func TestNamedEncodingYieldsToWhatAFileShows(t *testing.T) {
	for _, test := range []struct {
		data        string
		named, want Encoding
	}{
		{windows, MacRoman, MacRoman},
		{"\uFEFF" + sample, MacRoman, UTF8},
		{forms["UTF-16BE"].data, Windows1252, UTF16BE},
		{sample, UTF16LE, UTF8},
		{sample, MacRoman, UTF8},
		{MacRoman.FromUnicode("'l’école'\n"), MacRoman, MacRoman},
	} {
		if file, err := Decode("", []byte(test.data), test.named); err != nil || file.Form.Encoding != test.want || file.Form.Guessed {
			t.Errorf("%q as %s: got %+v, %v", test.data, test.named, file, err)
		}
	}
}

func TestBlanksInStringsAndCommentsStay(t *testing.T) {
	const text = "{$IFC~x}a~:=~'~''~'~{~'}~(*~*)~(*)~*)~"
	const want = "{$IFC x}a := '~''~' {~'} (*~*) (*)~*) "
	if got := strings.ReplaceAll(plainBlanks(strings.ReplaceAll(text, "~", "\u00A0"), UTF8), "\u00A0", "~"); got != want {
		t.Errorf("got %s", got)
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	for _, test := range []struct {
		data, cause string
		binary      bool
	}{
		{"\x00\x05\x16\x07\x00\x02\x00\x00", "AppleDouble", true},
		{"\xFF\xFE\x00\x00P\x00\x00\x00", "UTF-32", true},
		{`{\rtf1 PROGRAM`, "rich text", true},
		{"\x7FELF\x01\x02\x01\x00\x00\x00\x02", "not a text file", true},
		{"\xFE\xFF\x00P\x00R\x20", "half a character", false},
		{macBinary(mac)[:150], "cut short", false},
		{"PROGRAM P;\nBEGIN\x00\nEND.", "line 2 holds a NUL", false},
		{strings.Repeat(" ", MaxFileSize+1), "larger than the limit", false},
		{strings.Repeat("\x00", pageSize) + strings.Repeat("\x10\xFE", MaxFileSize/128), "larger than the limit", false},
	} {
		_, err := Decode("", []byte(test.data), Detect)
		if err == nil || !strings.Contains(err.Error(), test.cause) || errors.Is(err, ErrBinary) != test.binary {
			t.Errorf("%s: got %v", test.cause, err)
		}
	}
}

func TestPagesHoldWholeLines(t *testing.T) {
	text := strings.Repeat(sample+strings.Repeat(" ", 200)+"x\n\n", 40)
	data := []byte(paginated(text))
	for start := pageSize; start < len(data); start += pageSize {
		if page := pageText(data, start); len(page) == pageSize || !bytes.HasSuffix(page, []byte("\r")) {
			t.Fatalf("the page at %d is %q", start, page)
		}
	}
	if file, err := Decode("", data, Detect); err != nil || MacRoman.Unicode(file.Text) != text {
		t.Errorf("got %+v, %v", file, err)
	}
	if _, err := Paginate("a\r" + strings.Repeat("x", pageSize)); err == nil || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("got %v for a line longer than a page", err)
	}
}

func TestPlacesOnALongLine(t *testing.T) {
	file := &File{Text: "a\r\n" + strings.Repeat("é", 1000) + "\x1B[2Jx\rb", Form: Form{Encoding: UTF8}}
	at := Span{File: file, Start: int32(strings.IndexByte(file.Text, 'x'))}
	if line, column := at.Position(); line != 2 || column != 1005 {
		t.Errorf("got %d:%d", line, column)
	}
	if got := at.Excerpt(); !strings.HasPrefix(got, "...é") || !strings.Contains(got, "␛[2Jx\n") || len(got) > 400 {
		t.Errorf("got %q", got)
	}
}

func FuzzDecode(f *testing.F) {
	for _, test := range forms {
		f.Add([]byte(test.data), uint8(Detect))
	}
	f.Fuzz(func(t *testing.T, data []byte, encoding uint8) {
		file, err := Decode("", data, Encoding(encoding)%(UTF16BE+1))
		if err != nil {
			return
		}
		file.FirstBeyondMacintosh()
		middle := Span{File: file, Start: int32(len(file.Text) / 2)}
		if shown := middle.Excerpt(); strings.ContainsFunc(shown, func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
			t.Errorf("the excerpt is %q", shown)
		}
		stored, err := file.Form.Encode(file.Text)
		if err != nil || bytes.IndexByte([]byte(file.Text), 0) >= 0 {
			t.Fatalf("%q cannot be stored again as %q: %v", file.Text, stored, err)
		}
		if pages, err := Paginate(withEnds(file.Text, "\r")); err == nil && !isPaged(pages) && strings.ContainsFunc(file.Text, unicode.IsLetter) {
			t.Errorf("the pages of %q are not recognised", file.Text)
		}
	})
}
