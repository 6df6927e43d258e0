package proof

import (
	"maps"
	"strconv"
	"strings"
	"testing"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

func TestEveryShapeIsProved(t *testing.T) {
	original, converted := depot(t)
	requireSame(t, original, converted)
	requireSame(t, original, original)
	requireSame(t, converted, converted)
}

func TestHarmlessEditsPass(t *testing.T) {
	original, converted := depot(t)
	for name, edits := range map[string][]string{
		"generated names":  {"AllocTCrate", "Get1", "ParcelStamp", "Detour", "InitUCrate", "Start", "CreateTCrate", "MakeIt", "TParcelClassId", "Id"},
		"declared names":   {"TCrate", "TChest", "kind", "sort", "Fee", "Price", "height", "h"},
		"swapped names":    {"spare", "other", " parcel", " spare", "(parcel", "(spare", "other", "parcel", "' spare'", "' parcel'"},
		"implicit SELF":    {"SELF.route.toward := SELF.height", "route.toward := height"},
		"WITH SELF":        {"SELF.route.toward := SELF.height", "WITH SELF DO route.toward := height"},
		"declaration list": {"VAR opened: INTEGER;\n    kind: TClass;", "VAR kind: TClass; opened: INTEGER;"},
		"default width":    {"'ticks', Ticks", "'ticks', Ticks:8"},
		"folded constant":  {"LoWrd(300 * 300)", "24464"},
		"one init body":    {"PROCEDURE InitTCrate;\nBEGIN\n    opened := opened * 2;\nEND;\n", "", "    InitTCrate;", "opened := opened * 2"},
		"renamed twin":     {"PROCEDURE Free(anObject: TObject);", "PROCEDURE Release1(anObject: TObject);"},
		"forwarder":        {"PROCEDURE Pause;", "FUNCTION Clock: LONGINT; BEGIN Clock := Ticks END; PROCEDURE Pause;", "'ticks', Ticks", "'ticks', Clock"},
	} {
		t.Run(name, func(t *testing.T) { requireSame(t, original, converted.edited(t, edits...)) })
	}
}

func TestMutationsFail(t *testing.T) {
	original, converted := depot(t)
	for _, c := range []struct {
		name, want string
		edits      []string
	}{
		{"operator", `another operator: "-", where the original has "+"`, []string{"grams + 1", "grams - 1"}},
		{"constant", `another value: "13", where the original has "12" (see old/UCrate.text:`, []string{"+ 12", "+ 13"}},
		{"named constant", "another value", []string{"maxZone = 5", "maxZone = 6"}},
		{"string", "another value", []string{"' crate'", "' chest'"}},
		{"wrapped product", "another value", []string{"LoWrd(300 * 300)", "LoWrd(300 * 301)"}},
		{"variable type", "variable i has another type", []string{"i: INTEGER", "i: LONGINT"}},
		{"packing", "type TRoute has other values or another layout", []string{"TRoute = PACKED", "TRoute ="}},
		{"record fields swapped", "another field", []string{"from, toward", "toward, from"}},
		{"class fields swapped", "another field", []string{"grams, height", "height, grams"}},
		{"added field", "number of fields", []string{"next: TCrate;", "next: TCrate; spare1: INTEGER;"}},
		{"parameter type", "other parameters", []string{"slats: INTEGER): TCrate", "slats: LONGINT): TCrate"}},
		{"parent", "another parent", []string{"TCrate = OBJECT (TPacket)", "TCrate = OBJECT (TParcel)", "SELF.ParcelStamp", "INHERITED Stamp"}},

		{"INHERITED made virtual", "a virtual call in place of a static one", []string{"INHERITED Fee", "SELF.Fee"}},
		{"virtual made static", "a static call in place of a virtual one", []string{"SELF.Stamp;", "SELF.CrateStamp;"}},
		{"level not skipped", "another class's version", []string{"BEGIN SELF.ParcelStamp END", "BEGIN INHERITED Stamp END"}},
		{"captured name", "the method TParcel.Count in place of the routine Count", []string{"; GlobalCount END", "; Count END"}},
		{"dropped override", "override TCrate.Fee has no counterpart", []string{"        FUNCTION Fee(zone: INTEGER): INTEGER; OVERRIDE;\n", "",
			"    FUNCTION TCrate.Fee;\n    BEGIN Fee := INHERITED Fee(zone) + 12 END;\n", ""}},
		{"added override", "override TCrate.Count has no counterpart", []string{"PROCEDURE Last;", "PROCEDURE Last; PROCEDURE Count; OVERRIDE;",
			"    PROCEDURE TCrate.Last;", "PROCEDURE TCrate.Count; BEGIN END; PROCEDURE TCrate.Last;"}},
		{"overridden bridge", "override TCrate.ParcelStamp has no counterpart", []string{"PROCEDURE Last;", "PROCEDURE Last; PROCEDURE ParcelStamp; OVERRIDE;",
			"    PROCEDURE TCrate.Last;", "PROCEDURE TCrate.ParcelStamp; BEGIN INHERITED Stamp END; PROCEDURE TCrate.Last;"}},
		{"bridge made virtual", "another method", []string{"BEGIN INHERITED Stamp END;\nPROCEDURE InitTPacket", "BEGIN SELF.Count END;\nPROCEDURE InitTPacket"}},
		{"bridge does more", "TPacket.ParcelStamp has no counterpart", []string{"BEGIN INHERITED Stamp END;\nPROCEDURE InitTPacket", "BEGIN INHERITED Stamp; Count END;\nPROCEDURE InitTPacket"}},
		{"moved body not called", "TCrate.CrateStamp has no counterpart", []string{"BEGIN SELF.CrateStamp END", "BEGIN END"}},
		{"abstract returns", "in the original it is ABSTRACT", []string{"abstract'); Halt", "abstract')"}},

		{"added statement", `the statement "i := 0" is not in the original`, []string{"    Pause;", "    i := 0; Pause;"}},
		{"dropped statement", `the statement "SELF.height := slats" of the original is missing`, []string{"SELF.height := slats;", ""}},
		{"added routine", "routine Extra has no counterpart", []string{"PROCEDURE Pause;", "PROCEDURE Extra; BEGIN i := 1 END; PROCEDURE Pause;"}},
		{"dropped routine", "routine Pause has no counterpart", []string{"PROCEDURE Pause; INLINE $4E71;", "", "    Pause;", ""}},
		{"branches swapped", "another", []string{"IF Member(parcel, TCrate) AND (crate.Fee(i) > 20)", "IF NOT (Member(parcel, TCrate) AND (crate.Fee(i) > 20))"}},
		{"loop direction", "other direction", []string{"1 TO 4", "1 DOWNTO 4"}},
		{"class tested", "another class", []string{"Member(parcel, TCrate)", "Member(parcel, TPacket)"}},

		{"result not set", "not every way out returns it", []string{"        CreateTCrate := SELF;\n", ""}},
		{"EXIT without result", "not every way out returns it", []string{"BEGIN CreateTParcel := SELF; EXIT", "BEGIN EXIT"}},
		{"result read recursively", "differs", []string{"IF result > 90", "IF Fee(zone) > 90"}},
		{"allocates another class", "an object of another class", []string{"AllocTCrate(heap: THeap): TCrate;\n        VAR it: TCrate", "AllocTCrate(heap: THeap): TPacket;\n        VAR it: TPacket"}},
		{"allocator does more", "AllocTCrate has no counterpart", []string{"New(it); AllocTCrate", "New(it); opened := 0; AllocTCrate"}},
		{"class id of another class", "another class", []string{"VAR probe: TParcel", "VAR probe: TPacket"}},
		{"alias set late", "differs", []string{"me := SELF;\n        WHILE me.next <> NIL DO me := me.next;", "WHILE me.next <> NIL DO me := me.next; me := SELF;"}},
		{"alias and SELF mixed", "differs", []string{"me.Seal", "SELF.Seal"}},
		{"WITH follows", "WITH keeps its object", []string{"WITH TParcel(parcel)", "WITH parcel"}},
		{"edited twin", "(see <bundled>/UObject.p:", []string{"IF anObject <> NIL THEN\n        anObject.Free", "anObject.Free"}},
		{"edited support", "(see <bundled>/ULisa.p:", []string{"FillChar(at^, count, value)", "FillChar(at^, count - 1, value)"}},

		{"blocks swapped", "in the order of initialisation", []string{"    InitTParcel;\n    InitTPacket;", "InitTPacket; InitTParcel;"}},
		{"block not run", "initialises its unit with a block", []string{"    InitTPacket;\n", ""}},
		{"block run twice", "differs", []string{"    InitTCrate;", "InitTCrate; InitTCrate;"}},
		{"units swapped", "unit UCrate is initialised at this point, but in the original unit UParcel", []string{"    InitUParcel;\n    InitUCrate;", "InitUCrate; InitUParcel;"}},
		{"unit not started", "initialises unit UCrate", []string{"    InitUCrate;\n", ""}},
		{"unit started again", "differs", []string{"    Pause;", "Pause; InitUCrate;"}},

		{"$R", "$R", []string{"VAR fees:", "{$R-} VAR fees:"}},
		{"$R and a cast", "class is checked on one side only", []string{"TCrate(parcel).Label1", "{$R-} TCrate(parcel).Label1"}},
		{"$OV", "$OV", []string{"PROCEDURE GlobalCount;", "{$OV+} PROCEDURE GlobalCount;"}},
		{"$SC", "differs", []string{"    FOR i", "{$SC+} FOR i"}},
		{"link name", "the linker knows it as Ticks", []string{"Ticks", "Tocks"}},
		{"INLINE", "another value", []string{"$4E71", "$4E75"}},

		{"inactive branch", "with -D fdebugging2=1", []string{"opened:3", "opened:4"}},
		{"forced branch", "a $IFC forced", []string{"'ticks'", "'tocks'"}},
		{"condition", "differs", []string{"{$IFC fDebugging}", "{$IFC FALSE}"}},
		{"wider condition", "differs", []string{"PROGRAM Depot;", "PROGRAM Depot; {$SETC fExtra := FALSE}", "{$IFC fDebugging}", "{$IFC fDebugging OR fExtra}"}},
		{"added branch", "-D fextra=1", []string{"PROGRAM Depot;", "PROGRAM Depot; {$SETC fExtra := FALSE}", "    Pause;", "{$IFC fExtra} i := 0; {$ENDC} Pause;"}},
		{"added $ELSEC", "differs", []string{"Ticks);\n    {$ENDC}", "Ticks); {$ENDC} {$IFC TRUE} {$ELSEC} i := 0; {$ENDC}"}},
	} {
		t.Run(c.name, func(t *testing.T) { requireDifferent(t, original, converted.edited(t, c.edits...), c.want) })
	}
}

// TestEveryOperatorAndNumberCounts changes one token at a time.
func TestEveryOperatorAndNumberCounts(t *testing.T) {
	original, converted := depot(t)
	swaps := map[string]string{"+": "-", "*": "+", ">": ">=", "<": "<=", "<>": "=", "AND": "OR"}
	tried := 0
	for _, name := range []string{"Main.p", "UParcel.p", "UCrate.p"} {
		text := converted[name]
		for _, token := range scan.Lex(&source.File{Text: text}).Tokens {
			old := text[token.Start:token.End]
			replacement := swaps[old]
			if n, err := strconv.Atoi(old); err == nil && token.Kind(ir.ObjectPascal) == scan.Integer {
				replacement = strconv.Itoa(n + 1)
			}
			if replacement == "" {
				continue
			}
			mutant := maps.Clone(converted)
			mutant[name] = text[:token.Start] + replacement + text[token.End:]
			if tried++; !judge(t, original, mutant).differs {
				t.Errorf("%s:%d: %s as %s goes unnoticed", name, strings.Count(text[:token.Start], "\n")+1, old, replacement)
			}
		}
	}
	if tried < 30 {
		t.Errorf("only %d mutants", tried)
	}
}

func TestBooleanResultHasAShadow(t *testing.T) {
	original, converted := depot(t)
	original = original.edited(t, "PROCEDURE Last;\n        END;", "PROCEDURE Last; FUNCTION Full: BOOLEAN; END;",
		"    PROCEDURE Label1;\n    BEGIN", "FUNCTION Full; BEGIN Full := opened > 1; Full := NOT Full END; PROCEDURE Label1; BEGIN")
	converted = converted.edited(t, "PROCEDURE Last;", "PROCEDURE Last; FUNCTION Full: BOOLEAN;",
		"    PROCEDURE TCrate.Label1;", "FUNCTION TCrate.Full; VAR r: BOOLEAN; BEGIN r := opened > 1; r := NOT r; Full := r END; PROCEDURE TCrate.Label1;")
	requireSame(t, original, converted)
}
