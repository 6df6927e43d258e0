package preview

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lisaport/grammar/source"
	"lisaport/rewrite"
	"lisaport/rewrite/internal/linediff"
)

const hostile = `</script><img src=x onerror="document.title='ran'"><!-- &amp;`

var sources = map[string]string{
	"Main.text": `PROGRAM Main;
USES {$U UObject} UObject, {$U shapes/UShapes} UShapes;
VAR box: TBox; object: INTEGER;
BEGIN
    box := TBox.CREATE(NIL, mainHeap);
    GotoXY(1, 1); { 😀 } object := box.Area
END.
`,
	"shapes & <b>/UShapes.text": `UNIT UShapes;
INTERFACE
USES {$U UObject} UObject;
TYPE
    TBox = SUBCLASS OF TObject { ` + hostile + "\x1B\u202E" + ` }
        FUNCTION CREATE(it: TObject; heap: THeap): TBox;
        FUNCTION Area: INTEGER;
    END;
IMPLEMENTATION
{ a comment
` + strings.Repeat("  that goes on: BEGIN\n", 30) + `}
METHODS OF TBox;
    FUNCTION CREATE(it: TObject; heap: THeap): TBox;
    BEGIN
        SELF := TBox(NewObject(heap, THISCLASS))
    END;
    FUNCTION Area: INTEGER;
    BEGIN Area := 4 END;
END;
END.
`,
	"Broken.text": "PROGRAM Broken;\nBEGIN\n    IF THEN\nEND.\n",
}

func converted(t *testing.T) *rewrite.Result {
	t.Helper()
	folder := t.TempDir()
	for name, text := range sources {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Skip(err) // not every system allows such a name
		}
	}
	result, err := rewrite.Convert(rewrite.Options{Paths: []string{folder}, Verify: true})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func written(t *testing.T, result *rewrite.Result) []byte {
	t.Helper()
	var page bytes.Buffer
	if err := Write(&page, "<i>shapes", result); err != nil {
		t.Fatal(err)
	}
	return page.Bytes()
}

func TestPageIsSelfContainedAndRepeatable(t *testing.T) {
	result := converted(t)
	page := written(t, result)
	if found := regexp.MustCompile(`https?:|<img|<i>shapes|<b>/|\x1B|\x{202E}|href="[^#d]`).Find(page); found != nil {
		t.Errorf("the page holds %q", found)
	}
	if !bytes.Equal(page, written(t, result)) {
		t.Error("two pages of one result differ")
	}
}

func TestEveryRuleOfAFileIsOnSomeRow(t *testing.T) {
	p := newPage(converted(t))
	for _, f := range p.Files {
		for name := range p.EditsByRule[f.ID] {
			if !slices.ContainsFunc(f.Listing.Rows, func(r row) bool { return slices.Contains(r.Rules, name) }) {
				t.Errorf("%s has no row for %s", f.Path, name)
			}
		}
	}
}

func TestLinesAreShownInUnicode(t *testing.T) {
	got := shownLines(&source.File{Text: "caf\x8E\r\tx\x1B", Form: source.Form{Encoding: source.MacRoman}})
	if !slices.Equal(got, []string{"café", "\tx␛"}) {
		t.Errorf("got %q", got)
	}
	if got := scriptOffsets("é😀 x", []linediff.Range{{Start: 7, End: 8}}); !slices.Equal(got, []int{4, 5}) {
		t.Errorf("got %v", got)
	}
}
