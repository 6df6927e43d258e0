package source

import (
	"bytes"
	"errors"
	"strings"
	"testing"
)

// paged stores pages of text as the Lisa does.
func paged(pages ...string) string {
	data := "\x01header" + strings.Repeat("\x00", pageSize-7)
	for _, page := range pages {
		data += page + strings.Repeat("\x00", pageSize-len(page))
	}
	return data
}

func TestDecode(t *testing.T) {
	for _, test := range []struct {
		name, data string
		asked      Encoding
		text       string
		form       Form
	}{
		{"UTF-8", "é\r\n", Detect, "é\r\n", Form{Encoding: UTF8}},
		{"Mac Roman", "\x8e\r", Detect, "\x8e\r", Form{Encoding: MacRoman}},
		{"Windows, asked for", "\xe9", Windows1252, "\xe9", Form{Encoding: Windows1252}},
		{"a mark wins", "\xef\xbb\xbfé", MacRoman, "é", Form{Encoding: UTF8, ByteOrderMark: true}},
		{"UTF-16 with a mark", "\xff\xfea\x00\xe9\x00", Detect, "aé", Form{Encoding: UTF16LE, ByteOrderMark: true}},
		{"UTF-16 without", "\x00a\x00b\x00c", Detect, "abc", Form{Encoding: UTF16BE}},
		{"the release's end byte", "END.\n\xff", Detect, "END.\n", Form{Encoding: UTF8}},
		{"that byte and a line feed", "END.\n\xff\n", Detect, "END.\n", Form{Encoding: UTF8}},
		{"Ctrl-Z", "END.\x1a", Detect, "END.", Form{Encoding: UTF8}},
		{"pages", paged("BEGIN\r\x10\x24x\r", "END.\r"), Detect, "BEGIN\n    x\nEND.\n", Form{Encoding: MacRoman, Paged: true}},
		{"plain text of whole pages", strings.Repeat("x", 2*pageSize), Detect, strings.Repeat("x", 2*pageSize), Form{Encoding: UTF8}},
		{"nothing", "", Detect, "", Form{Encoding: UTF8}},
	} {
		file, err := Decode("f", []byte(test.data), test.asked)
		if err != nil {
			t.Errorf("%s: %v", test.name, err)
		} else if file.Text != test.text || file.Form != test.form {
			t.Errorf("%s: got %q as %+v, want %q as %+v", test.name, file.Text, file.Form, test.text, test.form)
		}
	}
	if _, err := Decode("f", []byte("ELF\x00\x00\x00\x01code and more code"), Detect); !errors.Is(err, ErrBinary) {
		t.Errorf("binary data gave %v", err)
	}
}

func TestEncodeRestoresTheBytes(t *testing.T) {
	for _, data := range []string{"plain\r", "\x8e", "\xef\xbb\xbfé", "\xff\xfea\x00\xe9\x00", "\xfe\xff\x00a", "a\x00b\x00c\x00"} {
		file, err := Decode("f", []byte(data), Detect)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := file.Form.Encode(file.Text); err != nil || !bytes.Equal(got, []byte(data)) {
			t.Errorf("%q came back as %q, %v", data, got, err)
		}
	}
}

func TestMacintoshCharacters(t *testing.T) {
	for text, encoding := range map[string]Encoding{"é": UTF8, "e\u0301": UTF8, "\xe9": Windows1252, "\x8e": MacRoman} {
		if got, err := encoding.Macintosh(text); got != "\x8e" || err != nil {
			t.Errorf("%q gave %q, %v", text, got, err)
		}
	}
	if _, err := UTF8.Macintosh("☃"); err == nil {
		t.Error("a snowman was taken for a Macintosh character")
	}
}

func spanOf(file *File, text string) Span {
	start := int32(strings.Index(file.Text, text))
	return Span{file, start, start + int32(len(text))}
}

func TestPlaces(t *testing.T) {
	file := &File{Path: "f", Text: "a\r\nb\rc\né d", Form: Form{Encoding: UTF8}}
	for text, want := range map[string]string{"a": "f:1:1", "b": "f:2:1", "c": "f:3:1", "d": "f:4:3"} {
		if got := spanOf(file, text).Place(); got != want {
			t.Errorf("%s is at %s, want %s", text, got, want)
		}
	}
	if got := spanOf(file, "b").Line().Text() + file.LineEnd(); got != "b\r\n" {
		t.Errorf("the line and the line end are %q", got)
	}
	if a := spanOf(file, "a"); a.To(Span{&File{}, 0, 9}) != a {
		t.Error("a span ran on into another file")
	}
}

func TestExcerptIsShortAndHarmless(t *testing.T) {
	file := &File{Text: "\tx\x1b[2J := é + y", Form: Form{Encoding: UTF8}}
	if got, want := spanOf(file, "y").Excerpt(), " x␛[2J := é + y\n              ^\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	file = &File{Text: strings.Repeat("a", 9000) + "B" + strings.Repeat("c", 9000)}
	line, caret, _ := strings.Cut(spanOf(file, "B").Excerpt(), "\n")
	if len(line) > 2*excerptReach+6 || line[strings.Index(caret, "^")] != 'B' {
		t.Errorf("a long line is shown as\n%s\n%s", line, caret)
	}
}

func TestSortedOrdersByPlaceAndDropsRepeats(t *testing.T) {
	a, b := &File{Path: "a", Text: "xy"}, &File{Path: "b", Text: "x"}
	var list Diagnostics
	list.Warnf(spanOf(b, "x"), "w", "last")
	if list.HasErrors() {
		t.Error("a warning counts as an error")
	}
	list.Errorf(spanOf(a, "y"), "e", "second")
	list.Errorf(spanOf(a, "x"), "e", "first")
	list.Errorf(spanOf(a, "y"), "e", "second")
	var lines []string
	for _, d := range list.Sorted() {
		lines = append(lines, d.String())
	}
	if got, want := strings.Join(lines, "|"), "a:1:1: error: first [e]|a:1:2: error: second [e]|b:1:1: warning: last [w]"; got != want {
		t.Errorf("got %s", got)
	}
}
