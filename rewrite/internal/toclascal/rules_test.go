package toclascal_test

// That converted programs still run is tested in package corpus. These tests
// are about the text, and about what is flagged.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lisaport/rewrite"
)

const box = "TYPE TBox = OBJECT n: INTEGER; FUNCTION Size: INTEGER; END;\n"

const boxBody = "FUNCTION TBox.Size: INTEGER; BEGIN Size := n END;\n"

func unit(public, private string) map[string]string {
	return map[string]string{"U.p": "UNIT U;\nINTERFACE\n" + public + "IMPLEMENTATION\n" + private + "END.\n"}
}

func program(declarations, code string) map[string]string {
	return map[string]string{"Main.p": "PROGRAM Main;\n" + declarations + "BEGIN\n" + code + "\nEND.\n"}
}

func with(files map[string]string, name, text string) map[string]string {
	files[name] = text
	return files
}

func convert(t *testing.T, files map[string]string, verify bool) (text string, result *rewrite.Result) {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	result, err := rewrite.Convert(rewrite.Options{Paths: []string{folder}, Target: rewrite.Clascal, Verify: verify})
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range result.Files {
		text += file.Text
	}
	return text, result
}

func TestText(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  []string
	}{
		"comments and conditions move with a body": {
			unit("TYPE T = OBJECT\n  {$IFC x} PROCEDURE A; {$ENDC}\n  PROCEDURE B;\nEND;\n",
				"{$IFC x}\n{ about A }\nPROCEDURE T.A; BEGIN END; { after A }\n{$ENDC}\nVAR v: INTEGER;\nPROCEDURE T.B; BEGIN v := 1 END;\n"),
			[]string{"IMPLEMENTATION\nVAR v: INTEGER;\nMETHODS OF T;\n", "{$IFC x}\n{ about A }\nPROCEDURE T.A; BEGIN END; { after A }\n{$ENDC}\n\nPROCEDURE T.B;"},
		},
		"keyword case and line ends": {
			map[string]string{"U.p": "unit U;\rinterface\rtype T = object\r  n: integer;\r  procedure A;\r  end;\rimplementation\rprocedure T.A; begin n := 1 end;\rend.\r"},
			[]string{"T = subclass of TObject\r  n: integer;\r  function create: T;\r", "procedure T.A; begin self.n := 1 end;\rend;\r"},
		},
		"only what methods use leaves the program": {
			program(box+"VAR shared, b: INTEGER;\n  own: TBox;\nFUNCTION TBox.Size: INTEGER; BEGIN Size := shared END;\n", "New(own); Dispose(own)"),
			[]string{"own: TBox;\nBEGIN\nown := TBox.CREATE; Free(own)\n", "VAR\n    shared, b: INTEGER;\n"},
		},
		"a pop under a chosen switch": {
			program("{$SETC x := 0}\n{$IFC x}{$R+} CONST c = 1;{$ELSEC}{$R-}{$ENDC}\n", "{$PUSH}{$R-} WriteLn; {$POP} WriteLn"),
			[]string{"{$R-} WriteLn; {$IFC x}{$R+}{$ELSEC}{$R-}{$ENDC} WriteLn"},
		},
		"an alias that a setting chooses": {
			unit("{$SETC x := 0}\nTYPE A = OBJECT n: INTEGER; END; B = OBJECT m: INTEGER; END;\n{$IFC x} T = A; {$ELSEC} T = B; {$ENDC}\nPROCEDURE P;\n", "PROCEDURE P; VAR v: T; BEGIN New(v) END;\n"),
			[]string{"v := T.CREATE"},
		},
		"a method's name hides no type": {
			unit("TYPE Colouring = INTEGER; T = OBJECT FUNCTION Colourings: INTEGER; END;\n", "FUNCTION T.Colourings; VAR c: Colouring; BEGIN Colourings := 0 END;\n"),
			[]string{"FUNCTION T.MyColourings; VAR c: Colouring;"},
		},
		"a plain routine named like a method stays outside": {
			unit(box, "FUNCTION Size: INTEGER; BEGIN Size := 0 END;\n"+boxBody),
			[]string{"Size := 0 END;\nMETHODS OF TBox;"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			text, result := convert(t, c.files, true)
			if result.Diagnostics.HasErrors() || len(result.Flagged) > 0 {
				t.Error(result.Diagnostics)
			}
			for _, want := range c.want {
				if !strings.Contains(text, want) {
					t.Errorf("%q is not in\n%s", want, text[:min(len(text), 900)])
				}
			}
		})
	}
}

func TestFlags(t *testing.T) {
	const view = "USES UMacApp;\nTYPE T = OBJECT (TView) PROCEDURE A; END;\n"
	for code, files := range map[string]map[string]string{
		"maybe-component":   unit(view, "PROCEDURE T.A; BEGIN fSize := 1; fSize := fSize + 1 END;\n"),
		"absent-name":       unit("USES UMacApp;\nVAR v: Functional;\n", ""),
		"absent-type":       program("USES UMacApp;\nVAR v: TList;\n", "New(v)"),
		"abstract-object":   program("USES UObject;\nVAR v: TObject;\n", "New(v)"),
		"class-as-value":    program(box+"VAR p: ^INTEGER;\n"+boxBody, "p := POINTER(TBox)"),
		"outer-label":       program("LABEL 1;\n"+box+"FUNCTION TBox.Size: INTEGER; BEGIN GOTO 1 END;\n", "1:"),
		"mutual-units":      with(unit("", "USES V;\n"), "V.p", "UNIT V; INTERFACE USES U; IMPLEMENTATION END."),
		"fixed-condition":   program("", "{$IFC UNDEFINED x} WriteLn {$ENDC}"),
		"variable-name":     program("{$SETC qFeatureOne := 0}{$SETC qFeatureTwo := 1}\n", ""),
		"both-sides":        program("{$SETC x := 0}\nVAR p: ^BOOLEAN;\n", "p^ := (p <> NIL) & p^ {$IFC x} & p^ {$ENDC} = TRUE"),
		"sizeof-object":     program(box+boxBody, "WriteLn(SIZEOF(TBox))"),
		"real-precision":    program("VAR a, b: EXTENDED; c: EXTENDED;\n", ""),
		"foreign-result":    program("TYPE S = STRING[9];\nFUNCTION F: S; EXTERNAL;\n", ""),
		"unnamed-file":      program("VAR f: TEXT;\n", "Reset(f)"),
		"no-address":        program("VAR p: ^CHAR;\n", "p := @'text'"),
		"external-variable": program("{$J+}\nVAR v: INTEGER;\n", ""),
		"external-name":     program("PROCEDURE DrawLineA; EXTERNAL;\nPROCEDURE DrawLineB; EXTERNAL;\n", ""),
		"mpw-only":          program("VAR f: TEXT;\n", "Open(f, 'name')"),
		"passed-setting": unit("{$SETC x := 0}\nTYPE T = OBJECT PROCEDURE A; PROCEDURE B; END;\n",
			"PROCEDURE T.A; BEGIN {$IFC x} B {$ENDC} END;\n{$SETC x := 1}\nVAR v: INTEGER;\nPROCEDURE T.B; BEGIN END;\n"),
		"type-parts": unit("TYPE A = OBJECT next: B; END;\nCONST n = SIZEOF(A) * 0;\nTYPE B = OBJECT c: ARRAY [0..n] OF CHAR; END;\n", ""),
	} {
		t.Run(code, func(t *testing.T) {
			_, result := convert(t, files, false)
			var codes []string
			for _, d := range result.Flagged {
				codes = append(codes, string(d.Code))
			}
			if first := slices.Index(codes, code); first < 0 || code != "both-sides" && slices.Contains(codes[first+1:], code) {
				t.Errorf("flagged %v, want one %s", result.Flagged, code)
			}
		})
	}
}
