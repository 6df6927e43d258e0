package check_test

import (
	"fmt"
	"strings"
	"testing"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/objpascal"
)

// layoutOf returns the size of T, and for each field its offset and, if it is
// narrowed, its bits from the low end of that word.
func layoutOf(t *testing.T, types string) string {
	t.Helper()
	module, diagnostics := objpascal.CheckUnit(&source.File{Text: "UNIT U; INTERFACE TYPE " + types + "; END."}, nil)
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	var fields []*ir.Field
	var words []string
	switch declared := module.Interface.Scope.Names["t"].(*ir.TypeName).Type.(type) {
	case *ir.Class:
		fields, words = declared.Fields, []string{fmt.Sprint(declared.InstanceBytes)}
	case *ir.Record:
		fields, words = declared.Fields, []string{fmt.Sprint(declared.Size())}
	default:
		return fmt.Sprint(declared.Size())
	}
	for _, f := range fields {
		if words = append(words, fmt.Sprintf("%s@%d", f.Name.Text, f.Offset)); f.Bits != 0 {
			words[len(words)-1] += fmt.Sprintf(":%d-%d", f.Shift, f.Shift+f.Bits-1)
		}
	}
	return strings.Join(words, " ")
}

// The expected layouts are those that MPW Pascal 3.2 chooses.
func TestLayout(t *testing.T) {
	for types, want := range map[string]string{
		"T = SET OF 0..39":                   "6",
		"T = SET OF 100..107":                "14",
		"T = SET OF CHAR":                    "32",
		"T = ARRAY [1..1] OF BOOLEAN":        "1",
		"T = ARRAY [1..3] OF BOOLEAN":        "4",
		"T = PACKED ARRAY [1..16] OF 0..3":   "4",
		"T = PACKED ARRAY [1..8] OF -2..1":   "2",
		"T = PACKED ARRAY [1..4] OF 0..31":   "4",
		"T = PACKED ARRAY [1..4] OF INTEGER": "8",

		"T = RECORD a: BOOLEAN; c: CHAR; b, d: BOOLEAN END":                      "6 a@0 c@2 b@4 d@5",
		"T = RECORD CASE k: BOOLEAN OF TRUE: (a: BOOLEAN); FALSE: (n: REAL) END": "6 k@0 a@1 n@2",
		"P = OBJECT a: BOOLEAN; END; T = OBJECT (P) b: BOOLEAN; END":             "6 b@4",

		"T = PACKED RECORD p: BOOLEAN; q: 0..5; n: INTEGER END":        "4 p@0:8-15 q@0:0-7 n@2",
		"T = PACKED RECORD a: BOOLEAN; b: 0..7; c: 0..15 END":          "2 a@0:15-15 b@0:12-14 c@0:8-11",
		"T = PACKED RECORD a: BOOLEAN; b: 0..7; c: CHAR END":           "2 a@0:15-15 b@0:8-10 c@0:0-7",
		"T = PACKED RECORD a, b, c: BOOLEAN END":                       "2 a@0:15-15 b@0:14-14 c@0:8-8",
		"T = PACKED RECORD a: BOOLEAN; n: INTEGER; c: CHAR END":        "6 a@0:8-15 n@2 c@4:0-15",
		"T = PACKED RECORD a: BOOLEAN; s: SET OF 0..7; c: BOOLEAN END": "4 a@0:8-15 s@2 c@2:0-7",
		"T = PACKED RECORD a, b: 0..511 END":                           "4 a@0:0-15 b@2:0-15",
	} {
		if got := layoutOf(t, types); got != want {
			t.Errorf("%s: got %s, want %s", types, got, want)
		}
	}
}
