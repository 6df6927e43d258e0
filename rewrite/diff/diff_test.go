package diff_test

import (
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"lisaport/grammar/source"
	"lisaport/rewrite/diff"
)

type view func(io.Writer, []diff.File, diff.Options) error

var views = map[string]view{"Unified": diff.Unified, "Stat": diff.Stat, "SideBySide": diff.SideBySide}

func file(oldPath, newPath, before, after string) diff.File {
	return diff.File{OldPath: oldPath, NewPath: newPath, Old: []byte(before), New: []byte(after)}
}

func render(t *testing.T, v view, files []diff.File, o diff.Options) string {
	t.Helper()
	var out strings.Builder
	if err := v(&out, files, o); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

var colour = regexp.MustCompile(`\x1b\[(1|2|31|32|36|7;31|7;32)?m`)

func TestTerminalShowsText(t *testing.T) {
	windows := file("a", "a", "\xe9\n", "e\n")
	windows.Encoding = source.Windows1252
	for name, test := range map[string]struct {
		file diff.File
		want string
	}{
		"Mac Roman and CR": {file("a", "a", "caf\x8e\rb\r", "caf\x8e\rc\r"), "@@ -1,2 +1,2 @@\n café\n-b\n+c\n"},
		"given encoding":   {windows, "-é\n+e\n"},
		"UTF-16":           {file("a", "a", "\xff\xfea\x00\n\x00", "\xff\xfeb\x00\n\x00"), "-a\n+b\n"},
		"CRLF":             {file("a", "a", "a\r\n", "b\r\n"), "-a\n+b\n"},
		"changed line end": {file("a", "a", "a\r\nb\r", "a\nb\n"), "-a<CR><LF>\n-b<CR>\n+a\n+b\n"},
		"no last line end": {file("a", "a", "a", "a\r"), "-a\n\\ No newline at end of file\n+a\n"},
		"tab and escape":   {file("a", "a", "", "a\tb\x1b[2J\u202e\n"), "+a   b<1B>[2J<202E>\n"},
		"only the form":    {file("a", "a", "caf\x8e\n", "café\n"), "The same text, stored differently\n"},
		"binary":           {file("a", "a", "ab\x00c", "ab\x00d"), "Binary files differ\n"},
	} {
		if got := render(t, diff.Unified, []diff.File{test.file}, diff.Options{Terminal: true}); !strings.HasSuffix(got, test.want) {
			t.Errorf("%s: got\n%swant it to end in\n%s", name, got, test.want)
		}
	}
}

func TestHunkNamesItsRoutine(t *testing.T) {
	const head = "PROCEDURE A;\r\n  Function B: CHAR;\r\nfunctional\r\n1\r\n2\r\n3\r\n"
	got := render(t, diff.Unified, []diff.File{file("a", "a", head+"x\r\n", head+"y\r\n")}, diff.Options{})
	if want := "@@ -4,4 +4,4 @@ Function B: CHAR;\n"; !strings.Contains(got, want) {
		t.Errorf("no %q in\n%s", want, got)
	}
}

var awkward = []diff.File{
	file("a\x1b[2J\u009b.text", "日本語/"+strings.Repeat("long", 30)+".p",
		"\tx := '日本語日本語日本語日本語日本語';\n{\x1b]0;title\a \u009b \u202e \x7f}\n"+strings.Repeat("word ", 40),
		"\t\ty := '日本語日本語日本語日本語e\u0301e\u0301';\n{\x1b]0;title\a\u0301 a\u200d\u202e}\n"+strings.Repeat("word", 40)),
	file("", "new\n.p", "", "\xef\xbb\xbfbad \xff\xc2 bytes\f\b\n"),
	file("old.p", "", "\u0301 starts with an accent\n", ""),
}

func TestNothingRawReachesATerminal(t *testing.T) {
	for name, v := range views {
		for _, color := range []bool{false, true} {
			out := render(t, v, awkward, diff.Options{Terminal: true, Color: color})
			if color {
				out = colour.ReplaceAllString(out, "")
			}
			if !utf8.ValidString(out) || strings.ContainsFunc(out, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }) {
				t.Errorf("%s, colour %v: %q", name, color, out)
			}
		}
	}
}

func TestColourAddsNothingElse(t *testing.T) {
	files := []diff.File{file("a", "b", "x := 1;\nsame\n", "x := 2;\nsame\n")}
	for _, v := range []view{diff.Unified, diff.Stat} {
		for _, terminal := range []bool{false, true} {
			want := render(t, v, files, diff.Options{Terminal: terminal})
			got := render(t, v, files, diff.Options{Terminal: terminal, Color: true})
			if got == want || colour.ReplaceAllString(got, "") != want {
				t.Errorf("got %q, want a coloured %q", got, want)
			}
		}
	}
	for _, v := range []view{diff.Unified, diff.SideBySide} {
		got := render(t, v, files, diff.Options{Terminal: true, Color: true})
		if !strings.Contains(got, "\x1b[7;31m1\x1b[m") || !strings.Contains(got, "\x1b[7;32m2\x1b[m") || strings.Contains(got, "^") {
			t.Errorf("the changed words are not highlighted in %q", got)
		}
	}
}

func TestSideBySideFitsAndStaysAligned(t *testing.T) {
	for width := 1; width <= 130; width++ {
		out := render(t, diff.SideBySide, awkward, diff.Options{Width: width})
		if width < 19 {
			continue // too narrow for two panes, but it must not hang
		}
		for line := range strings.Lines(out) {
			left, _, divided := strings.Cut(line, "│")
			if uniseg.StringWidth(line) > width || divided && uniseg.StringWidth(left) != (width-1)/2 {
				t.Fatalf("width %d: %q", width, line)
			}
		}
	}
}

func TestWrappingLosesNothing(t *testing.T) {
	text := strings.Repeat("alpha 日本語 e\u0301 gamma_delta ", 9)
	out := render(t, diff.SideBySide, []diff.File{file("", "a", "", text+"\n")}, diff.Options{Width: 17})
	_, body, _ := strings.Cut(out, "1 +")
	squeeze := strings.NewReplacer(" ", "", "\n", "", "+", "").Replace
	if squeeze(body) != squeeze(text) {
		t.Errorf("got\n%s", out)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriteErrorsAreReturned(t *testing.T) {
	for name, v := range views {
		if err := v(fullDisk{}, awkward, diff.Options{}); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s returned %v", name, err)
		}
	}
}

func TestUnchangedFilesPrintNothing(t *testing.T) {
	for name, v := range views {
		if out := render(t, v, []diff.File{file("a", "a", "x", "x")}, diff.Options{}); out != "" {
			t.Errorf("%s printed %q", name, out)
		}
	}
}
