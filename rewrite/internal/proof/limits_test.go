package proof

import (
	"strings"
	"testing"
)

func requireOpen(t *testing.T, v verdict, want string) {
	t.Helper()
	if v.verified || v.differs || v.diagnostics.HasErrors() || !strings.Contains(v.String(), want) {
		t.Fatalf("want no verdict and %q, got %v", want, v)
	}
}

func TestPartialRootIsComparedAsFarAsItCanBe(t *testing.T) {
	original := tree{"Main.text": "PROGRAM Main; USES Away; VAR i, j: INTEGER; BEGIN Draw(i + 1); pen.width := j END."}
	converted := tree{"Main.p": original["Main.text"]}
	requireOpen(t, judge(t, original, converted), "absent-unit")
	for _, edits := range [][]string{{"i + 1", "j + 1"}, {"Draw", "Erase"}, {"width", "height"}, {"; pen.width := j", ""}} {
		requireDifferent(t, original, converted.edited(t, edits...), "")
	}
}

func TestLibraries(t *testing.T) {
	original, converted := depot(t)
	library := tree{"lib/UParcel.text": original["UParcel.text"]}
	sides := func() (a, b tree) {
		a = tree{"Main.text": original["Main.text"], "UCrate.text": original["UCrate.text"]}
		b = tree{"Main.p": converted["Main.p"], "UCrate.p": converted["UCrate.p"], "UObject.p": converted["UObject.p"]}
		for name, text := range library {
			a[name], b[name] = text, text
		}
		return a, b
	}
	a, b := sides()
	requireOpen(t, judge(t, a, b), "unit UParcel was not found")
	requireDifferent(t, a, b.edited(t, "+ 12", "+ 13"), "")

	library["lib/UParcel.p"], library["lib/ULisa.p"] = converted["UParcel.p"], converted["ULisa.p"]
	a, b = sides()
	if v := judge(t, a, b); !v.verified || !strings.Contains(v.String(), "assumed-library") {
		t.Fatalf("with both dialects: %v", v)
	}
}

func TestSettingWithErrorsKeepsTheVerdict(t *testing.T) {
	const text = "PROGRAM Main; {$SETC fOld := FALSE} VAR i: INTEGER; BEGIN {$IFC fOld} Gone(i); i := 2; {$ENDC} i := 1 END."
	original, converted := tree{"Main.text": text}, tree{"Main.p": text}
	if v := judge(t, original, converted); !v.verified || !strings.Contains(v.String(), "unproved-setting") {
		t.Fatal(v)
	}
	requireDifferent(t, original, converted.edited(t, "i := 2", "i := 3"), "-D fold=1")
}

func TestConversionMustBeAccepted(t *testing.T) {
	original, converted := depot(t)
	for want, edits := range map[string][]string{
		"is not declared, with -D fdebugging2=1": {"opened:3", "closed:3"},
		"[syntax]":                               {"Pause;\nEND.", "Pause\n Pause END."},
		"with -D fextra=1 [syntax]":              {"PROGRAM Depot;", "PROGRAM Depot; {$SETC fExtra := FALSE}", "    Pause;", "{$IFC fExtra} this is prose {$ENDC} Pause;"},
		"[undefined-variable]":                   {"{$IFC fDebugging}", "{$IFC fDebugging2}"},
	} {
		if v := judge(t, original, converted.edited(t, edits...)); !v.differs || !v.diagnostics.HasErrors() || !strings.Contains(v.String(), want) {
			t.Errorf("want %q, got %v", want, v)
		}
	}
}

func TestRootsMustPair(t *testing.T) {
	original, converted := depot(t)
	converted["Other.p"] = "PROGRAM Other; BEGIN END."
	if v := judge(t, original, converted); !v.verified || !strings.Contains(v.String(), "program Other has no original") {
		t.Error(v)
	}
	delete(converted, "UCrate.p")
	if v := judge(t, original, converted); !v.differs || !strings.Contains(v.String(), "unit UCrate has no counterpart") {
		t.Error(v)
	}
}

func TestNarrowerRealsAreLeftOpen(t *testing.T) {
	original := tree{"Main.p": "PROGRAM Main; VAR r: RECORD x: EXTENDED; n: INTEGER END; BEGIN r.x := r.x * 2; r.n := 1 END."}
	converted := tree{"Main.text": strings.Replace(original["Main.p"], "EXTENDED", "REAL", 1)}
	requireOpen(t, judge(t, original, converted), "unproved-precision")
}

func TestStoreThroughCheckedCast(t *testing.T) {
	original, converted := depot(t)
	original = original.edited(t, "parcel := crate;", "TCrate(parcel) := crate;")
	requireSame(t, original, converted.edited(t, "parcel := crate;", "{$PUSH}{$R-} TCrate(parcel) := {$POP} crate;"))
	requireDifferent(t, original, converted.edited(t, "parcel := crate;", "TCrate(parcel) := crate;"), "stores into a copy")
}

func TestWhatNeedsAHandIsLeftOpen(t *testing.T) {
	const text = "PROGRAM Main; VAR s: STRING[2]; BEGIN s := 'long'; WriteLn(1) END."
	requireOpen(t, judge(t, tree{"Main.text": text}, tree{"Main.p": text}), "unproved-code")
	if v := judge(t, tree{"Main.text": text}, tree{"Main.p": text}.edited(t, "(1)", "(2)")); !v.differs {
		t.Error(v)
	}
}

func TestLongLinkNameIsLeftOpen(t *testing.T) {
	const text = "PROGRAM Main; PROCEDURE DrawRectangle; EXTERNAL; BEGIN DrawRectangle END."
	requireOpen(t, judge(t, tree{"Main.p": text}, tree{"Main.text": text}.edited(t, "DrawRectangle", "DrRect")), "unproved-link-name")
}

func TestBranchThatContradictsItsGroupIsDead(t *testing.T) {
	const head = "PROGRAM Main; {$SETC fWide := FALSE} VAR i: INTEGER; BEGIN {$IFC fWide}"
	requireSame(t, tree{"Main.text": head + " i := 1 {$ENDC} END."}, tree{"Main.p": head + " i := {$IFC fWide} 1 {$ENDC} {$ENDC} END."})
	if v := judge(t, tree{"Main.text": head + " i := 1 {$ENDC} END."}, tree{"Main.p": head + " i := {$IFC fWide} 1 {$ELSEC} 2 {$ENDC} {$ENDC} END."}); !v.verified {
		t.Error(v)
	}
}
