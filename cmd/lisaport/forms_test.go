package main

import (
	"bytes"
	"encoding/binary"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"lisaport/grammar/source"
)

// lisaport runs a command in this process.
func lisaport(args ...string) (status int, out, complaints string) {
	var o, e strings.Builder
	status = execute(args, &streams{out: &o, err: &e})
	return status, o.String(), e.String()
}

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "mes données")
	if err := os.Mkdir(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

const (
	formsProgram = "PROGRAM Main;\nUSES {$U lib/UGREET} UGreet;\n{$I début}\nBEGIN\n    WriteLn(word, ORD(mark))\nEND.\n"
	formsUnit    = "UNIT UGreet;\nINTERFACE\n    CONST word = 'café';\nIMPLEMENTATION\nEND.\n"
	formsInclude = "CONST mark = '•'; { déjà }\n"
)

func stored(encoding source.Encoding, marked bool, lineEnd string) func(string) string {
	return func(text string) string {
		data, _ := source.Form{Encoding: encoding, ByteOrderMark: marked}.Encode(encoding.FromUnicode(strings.ReplaceAll(text, "\n", lineEnd)))
		return string(data)
	}
}

func macText(text string) string { return stored(source.MacRoman, false, "\r")(text) }

func TestEveryFormRunsAndConverts(t *testing.T) {
	for name, form := range map[string]func(string) string{
		"UTF-8 marked": stored(source.UTF8, true, "\r\n"),
		"UTF-16LE":     stored(source.UTF16LE, true, "\r\n"),
		"UTF-16BE":     stored(source.UTF16BE, false, "\n"),
		"Mac Roman":    macText,
		"Mac Roman LF": stored(source.MacRoman, false, "\n"),
		"Windows":      func(text string) string { return stored(source.Windows1252, false, "\r\n")(text) + "\x1A" },
		"release":      func(text string) string { return stored(source.MacRoman, false, "\n")(text) + "\xFF" },
		"decomposed":   strings.NewReplacer("é", "e\u0301").Replace,
		"odd blanks":   strings.NewReplacer("BEGIN\n", "\fBEGIN\r", "    ", "\u00A0\t", "$I ", "$I\u00A0", "END.\n", "END.").Replace,
		"paged": func(text string) string {
			data, _ := source.Paginate(macText(text))
			return string(data)
		},
		"MacBinary": func(text string) string {
			header := make([]byte, 128)
			copy(header[1:], "\x01M")
			copy(header[65:], "TEXT")
			binary.BigEndian.PutUint32(header[83:], uint32(len(macText(text))))
			return string(header) + macText(text)
		},
	} {
		t.Run(name, func(t *testing.T) {
			suffix := map[string]string{"MacBinary": ".bin"}[name]
			folder := folderWith(t, map[string]string{"MAIN.TEXT" + suffix: form(formsProgram), "ugreet.Text" + suffix: form(formsUnit),
				"DE\u0301BUT.text" + suffix: form(formsInclude), "._MAIN.TEXT": "\x00\x05\x16\x07"})
			out := t.TempDir()
			status, _, complaints := lisaport("convert", "-o", out, folder)
			if guessed := name == "Windows" || name == "Mac Roman LF"; status != 0 || guessed != strings.Contains(complaints, "[guessed-encoding]") {
				t.Errorf("convert: status %d\n%s", status, complaints)
			}
			for _, path := range []string{folder, out} {
				if _, printed, complaints := lisaport("run", path); printed != "café     165\n" {
					t.Errorf("run %s: %q\n%s", path, printed, complaints)
				}
			}
		})
	}
}

func TestOutputForms(t *testing.T) {
	const text = "PROGRAM Main; { é → }\nBEGIN\nEND.\n"
	wide, lossy := stored(source.UTF16LE, true, "\r\n")(text), macText(text)
	folder := folderWith(t, map[string]string{"Main.p": wide})
	header, padding := strings.Repeat("\x00", 1024), strings.Repeat("\x00", 1024-len(lossy))
	for form, want := range map[string]string{"input": wide, "unix": text, "mac": lossy, "lisa": header + lossy + padding} {
		out := t.TempDir()
		status, _, complaints := lisaport("convert", "--to", "objpascal", "--output-form", form, "-o", out, folder)
		got, _ := os.ReadFile(filepath.Join(out, "Main.p"))
		warned := strings.Contains(complaints, "Main.p:1:19: warning")
		if status != 0 || !bytes.Equal(got, []byte(want)) || warned != strings.Contains(want, "?") {
			t.Errorf("%s: status %d, %q\n%s", form, status, got, complaints)
		}
	}
}

func TestNoControlCharacterReachesTheTerminal(t *testing.T) {
	const escape = "\x1B]0;x\a\u009B"
	name := "Main.text"
	if runtime.GOOS != "windows" {
		name = escape + name
	}
	for _, text := range []string{
		"PROGRAM Main;\n{$I a" + escape + "}\nBEGIN {" + escape + "} x := '" + escape + "'\nEND.\n",
		"PROGRAM Main; VAR x: INTEGER;\nBEGIN x := 0; {" + escape + "} x := Length('" + escape[:6] + "') DIV x END.\n",
	} {
		folder := folderWith(t, map[string]string{name: text})
		for _, args := range []string{"check", "check --json", "diff --side-by-side", "diff --stat", "diff --to fpc --color always", "diff --html -",
			"run", "build -S -o -", "model --format json", "convert -o " + filepath.Join(t.TempDir(), "out")} {
			if _, out, complaints := lisaport(append(strings.Fields(args), folder)...); strings.ContainsAny(out+complaints, "\a\u009B") {
				t.Errorf("%s printed %.2000q", args, out+complaints)
			}
		}
	}
}

func TestMacRomanStringsSurviveTheLossOfTheirPages(t *testing.T) {
	pages, _ := source.Paginate(macText("PROGRAM Main;\nBEGIN Write('cafÈ') END.\n"))
	folder, out := folderWith(t, map[string]string{"Main.text": string(pages)}), t.TempDir()
	if status, _, complaints := lisaport("convert", "-o", out, folder); status != 0 {
		t.Errorf("convert: status %d\n%s", status, complaints)
	}
	if _, printed, complaints := lisaport("run", out); printed != "cafÈ" {
		t.Errorf("got %q\n%s", printed, complaints)
	}
	if _, _, complaints := lisaport("diff", folder); !strings.Contains(complaints, "git cannot apply") {
		t.Errorf("diff said %q", complaints)
	}
}

func TestFreePascalGetsFileNamesInUTF8(t *testing.T) {
	folder := folderWith(t, map[string]string{"Main.text": macText(formsProgram), "UGreet.text": macText(formsUnit), "début.text": macText(formsInclude)})
	out := t.TempDir()
	_, _, complaints := lisaport("convert", "--to", "fpc", "-o", out, folder)
	if got, _ := os.ReadFile(filepath.Join(out, "Main.p")); !bytes.Contains(got, []byte("{$I début.inc.p}")) {
		t.Errorf("got %q\n%s", got, complaints)
	}
}

func TestFolderNamesThatAreNotUTF8(t *testing.T) {
	parent := t.TempDir()
	folder, out := filepath.Join(parent, "caf\x8E"), filepath.Join(t.TempDir(), "th\x8E")
	if runtime.GOOS != "linux" || os.Rename(folderWith(t, map[string]string{"Main.text": programOf("", "")}), folder) != nil {
		t.Skip("this disk has no such names")
	}
	for path, result := range map[string]string{parent: "caf\x8E/Main.p", folder: "Main.p"} {
		_, _, complaints := lisaport("convert", "-o", out, path)
		if _, err := os.Stat(filepath.Join(out, result)); err != nil {
			t.Errorf("%v\n%s", err, complaints)
		}
	}
}
