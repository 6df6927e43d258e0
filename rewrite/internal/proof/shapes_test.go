package proof

import (
	"strings"
	"testing"
)

const prelude = `
TYPE Word = STRING[20]; PWord = ^Word; PInt = ^INTEGER;
VAR a, b, x: BOOLEAN; i, n: INTEGER; p: PInt; cells: ARRAY [1..9] OF INTEGER; w: Word;
FUNCTION Ask(k: INTEGER): BOOLEAN; BEGIN n := n + k; Ask := Odd(n) END;
FUNCTION Next: INTEGER; BEGIN i := i + 1; Next := i END;
FUNCTION Bump(VAR k: INTEGER): INTEGER; BEGIN k := k + 1; Bump := k END;
PROCEDURE Show(k: INTEGER; v: BOOLEAN); BEGIN WriteLn(k, v) END;
`

// program puts a routine's declarations and statements, parted by a tilde, in a program.
func program(file, routine string) tree {
	declarations, statements, _ := strings.Cut(routine, "~")
	return tree{file: "PROGRAM Main;" + prelude + "PROCEDURE Test; VAR j: INTEGER;" + declarations + " BEGIN " + statements + " END; BEGIN Test END."}
}

func TestControlFlow(t *testing.T) {
	const flag, flags, label = "t: BOOLEAN;~", "t, u: BOOLEAN;~", "LABEL 1;~"
	for _, c := range []struct {
		objectPascal, clascal string
		same                  bool
	}{
		{"~IF a & Ask(1) THEN n := 1", "~IF a THEN IF Ask(1) THEN n := 1", true},
		{"~IF a & Ask(1) THEN n := 1", "~IF a AND Ask(1) THEN n := 1", false},
		{"~IF a & (n > 2) THEN n := 1", "~IF a AND (n > 2) THEN n := 1", true},
		{"~IF a & (p^ > 2) THEN n := 1", "~IF a AND (p^ > 2) THEN n := 1", false},
		{"~IF a & Ask(1) THEN n := 1 ELSE n := 2", "~IF a THEN IF Ask(1) THEN n := 1 ELSE n := 2", false},
		{"~IF a | Ask(1) THEN n := 1 ELSE n := 2", flag + "t := a; IF NOT t THEN t := Ask(1); IF t THEN n := 1 ELSE n := 2", true},
		{"~IF a | Ask(1) THEN n := 1", flag + "t := a; IF t THEN t := Ask(1); IF t THEN n := 1", false},
		{"~IF (a & Ask(1)) OR Ask(2) THEN n := 1", flag + "t := a; IF t THEN t := Ask(1); IF t OR Ask(2) THEN n := 1", true},
		{"~x := a & Ask(1)", "~IF a THEN x := Ask(1) ELSE x := FALSE", true},
		{"~x := a & Ask(1)", "~IF a THEN x := Ask(1) ELSE x := TRUE", false},
		{"~x := NOT (a & Ask(1))", flag + "t := a; IF t THEN t := Ask(1); x := NOT t", true},
		{"FUNCTION Both: BOOLEAN; BEGIN Both := a & Ask(1) END;~x := Both",
			"FUNCTION Both: BOOLEAN; VAR t: BOOLEAN; BEGIN t := a; IF t THEN t := Ask(1); Both := t END;~x := Both", true},
		{"~x := a & Ask(1) | b", flag + "t := a; IF t THEN t := Ask(1); x := t OR b", true},
		{"~x := a & Ask(1) | b", flag + "t := a; IF t THEN t := Ask(1); x := t AND b", false},
		{"~IF a & Ask(1) & b THEN n := 1", flag + "t := a; IF t THEN t := Ask(1); IF t AND b THEN n := 1", true},
		{"~IF NOT (a & Ask(1)) OR b THEN n := 1", flag + "t := a; IF t THEN t := Ask(1); IF NOT t OR b THEN n := 1", true},
		{"~Show(j, FALSE & Ask(1))", flag + "t := FALSE; IF t THEN t := Ask(1); Show(j, t)", true},
		{"~Show(j, a & Ask(1) | b)", flag + "t := a; IF t THEN t := Ask(1); Show(j, t OR b)", true},
		{"~Show(j, a & Ask(1))", flag + "t := a; IF t THEN t := Ask(1); Show(j, t)", true},
		{"~Show(n, a & Ask(1))", flag + "t := a; IF t THEN t := Ask(1); Show(n, t)", false},
		{"~WriteLn(n, a & Ask(1))", flag + "Write(n); t := a; IF t THEN t := Ask(1); WriteLn(t)", true},
		{"~IF FALSE AND (a & Ask(1)) THEN n := 1", flag + "t := a; IF t THEN t := Ask(1); IF FALSE AND t THEN n := 1", true},
		{"~IF FALSE AND (a & Ask(1)) THEN n := 1", "~", false},
		{"~IF FALSE & b THEN n := 1", "~IF FALSE AND b THEN n := 1", true},
		{"~IF (a | Ask(1)) OR (b & Ask(2)) THEN n := 1", flags + "t := a; IF NOT t THEN t := Ask(1); u := b; IF u THEN u := Ask(2); IF t OR u THEN n := 1", true},
		{"~IF (a | Ask(1)) OR (b & Ask(2)) THEN n := 1", flags + "u := b; IF u THEN u := Ask(2); t := a; IF NOT t THEN t := Ask(1); IF t OR u THEN n := 1", false},
		{"~x := Ask(1) = (a & Ask(2))", flags + "u := Ask(1); t := a; IF t THEN t := Ask(2); x := u = t", true},
		{"~x := Ask(1) = (a & Ask(2))", flags + "t := a; IF t THEN t := Ask(2); x := Ask(1) = t", false},
		{"~x := a & (Ask(1) = Ask(2))", flags + "t := a; IF t THEN BEGIN u := Ask(1); t := u = Ask(2) END; x := t", true},
		{"~x := a & (Ask(1) = Ask(2))", flags + "u := Ask(1); t := a; IF t THEN t := u = Ask(2); x := t", false},
		{"~x := a & Ask(1)", flags + "t := a; IF t THEN BEGIN u := Ask(2); t := Ask(1) END; x := t", false},
		{"~x := a & Ask(1)", flag + "t := a; IF t THEN t := Ask(1) ELSE n := 1; x := t", false},
		{"~x := Ask(1) = (a & Ask(2))", flags + "u := Ask(1); t := a; IF t THEN BEGIN u := Ask(2); t := u END; x := u = t", false},
		{"~x := b = (a & Ask(1))", flag + "t := a; IF t THEN t := Ask(1); x := b = t", true},
		{"~x := b = (a & Ask(1))", flags + "u := b; t := a; IF t THEN t := Ask(1); x := u = t", false},
		{"~IF a THEN n := 1; IF a THEN n := 2", flag + "t := a; IF t THEN n := 1; IF t THEN n := 2", false},
		{"~WHILE a & Ask(1) DO n := 1", label + "1: IF a THEN IF Ask(1) THEN BEGIN n := 1; GOTO 1 END", true},
		{"~WHILE a DO BEGIN IF b THEN LEAVE; n := 1 END", label + "WHILE a DO BEGIN IF b THEN GOTO 1; n := 1 END; 1:", true},
		{"~WHILE a DO BEGIN IF b THEN CYCLE; n := 1 END", label + "WHILE a DO BEGIN IF b THEN GOTO 1; n := 1 END; 1:", false},
		{"~FOR j := 1 TO 3 DO BEGIN IF b THEN CYCLE; n := 1 END", label + "FOR j := 1 TO 3 DO BEGIN IF b THEN GOTO 1; n := 1; 1: END", true},
		{"~REPEAT n := 1 UNTIL a", "~WHILE NOT a DO n := 1", false},
		{"~WHILE TRUE DO", "~REPEAT UNTIL FALSE", true},
		{"~WHILE TRUE DO", "~", false},
		{"~CASE n OF 1: a := b; OTHERWISE b := a END", "~CASE n OF 1: a := b END; b := a", false},

		{"~cells[i] := Next", "k, v: INTEGER;~k := i; v := Next; cells[k] := v", true},
		{"~cells[i] := Next", "v: INTEGER;~v := Next; cells[i] := v", false},
		{"~cells[i] := Next", "k, v: INTEGER;~v := Next; k := i; cells[k] := v", false},
		{"~cells[j] := Next", "v: INTEGER;~v := Next; cells[j] := v", true},
		{"~cells[j] := Bump(j)", "v: INTEGER;~v := Bump(j); cells[j] := v", false},
		{"FUNCTION Get: INTEGER; BEGIN ReadLn(j); Get := 1 END;~cells[j] := Get",
			"v: INTEGER; FUNCTION Get: INTEGER; BEGIN ReadLn(j); Get := 1 END;~v := Get; cells[j] := v", false},
		{"FUNCTION Get: INTEGER; BEGIN Read(n, j); Get := 1 END;~cells[j] := Get",
			"v: INTEGER; FUNCTION Get: INTEGER; BEGIN Read(n, j); Get := 1 END;~v := Get; cells[j] := v", false},
		{"r: RECORD k: INTEGER END; FUNCTION Get: INTEGER; BEGIN r.k := 1; Get := 1 END;~cells[INTEGER(r)] := Get",
			"r: RECORD k: INTEGER END; v: INTEGER; FUNCTION Get: INTEGER; BEGIN r.k := 1; Get := 1 END;~v := Get; cells[INTEGER(r)] := v", false},
		{"~ReadLn(j)", "v: INTEGER;~v := j; ReadLn(v)", false},
		{"~n := Next + Next", "v: INTEGER;~v := Next; n := v + v", false},
		{"~n := i + Next", "v: INTEGER;~v := i; n := v + Next", false},
		{"~n := i + Next", "k, v: INTEGER;~k := i; v := k; n := v + Next", false},
		{"~n := i + Next", "v: INTEGER;~v := Next; n := i + v", true},
		{"~Show(i + n, a)", "v: INTEGER;~v := i; v := n; Show(v + v, a)", false},
		{"~n := Bump(i)", "v: INTEGER;~v := i; n := Bump(v)", false},
		{"~n := i", "v: 0..9;~v := i; n := v", false},
		{"q: PInt;~q := PInt(@n); q^ := 1", "~PInt(@n)^ := 1", true},

		{"~i := 30000; Write(i * ORD4(2))", "~i := 30000; Write(i * 2)", false},
		{"~Write(300 * 300)", "~Write(300 * 300)", false},
		{"~Write(300 * 300)", "~Write(ORD4(300) * 300)", true},
		{"~Write(INTEGER(i * n))", "~Write(i * n)", true},

		{"FUNCTION Name: Word; BEGIN Name := 'x' END;~w := Concat(Name, Name)",
			"s, u: Word; FUNCTION Name(VAR r: Word): PWord; BEGIN Name := @r; r := 'x' END;~w := Concat(Name(s)^, Name(u)^)", true},
		{"FUNCTION Name: Word; BEGIN Name := 'x' END;~w := Concat(Name, Name)",
			"s: Word; FUNCTION Name(VAR r: Word): PWord; BEGIN Name := @r; r := 'x' END;~w := Concat(Name(s)^, Name(s)^)", false},
		{"FUNCTION Name: Word; BEGIN Name := 'x' END;~w := Name",
			"s: Word; FUNCTION Name(VAR r: Word): PWord; BEGIN Name := @w; r := 'x' END;~w := Name(s)^", false},

		{"LABEL 1, 2; PROCEDURE Out; BEGIN GOTO 1 END;~Out; 1: n := 1; 2: n := 2", "LABEL 7; PROCEDURE Out; BEGIN GOTO 7 END;~Out; 7: n := 1; n := 2", true},
		{"LABEL 1; PROCEDURE Out; BEGIN GOTO 1 END;~Out; 1: n := 1; n := 2", "LABEL 1; PROCEDURE Out; BEGIN GOTO 1 END;~Out; n := 1; 1: n := 2", false},
		{label + "IF a THEN GOTO 1; FOR j := 1 TO 3 DO 1: n := 1", label + "IF a THEN GOTO 1; FOR j := 1 TO 3 DO 1: n := 1", true},
		{"PROCEDURE Out; BEGIN EXIT(Test) END;~Out; n := 1", "PROCEDURE Out; BEGIN EXIT(Out) END;~Out; n := 1", false},
	} {
		t.Run(c.objectPascal, func(t *testing.T) {
			if a, b := program("Main.p", c.objectPascal), program("Main.text", c.clascal); c.same {
				requireSame(t, a, b)
			} else {
				requireDifferent(t, a, b, "")
			}
		})
	}
}

// withInitialisers is the conversion of the depot in Tesler's style.
func withInitialisers(t *testing.T, converted tree) tree {
	t.Helper()
	for name, text := range converted {
		for _, class := range []string{"TParcel", "TPacket", "TCrate"} {
			if before, after, found := strings.Cut(text, "    FUNCTION Alloc"+class); found {
				_, after, _ = strings.Cut(after, "it END;")
				text = before + after
			}
		}
		converted[name] = text
	}
	factory := func(class, args string) string {
		return "FUNCTION New" + class + "; VAR it: " + class + "; BEGIN New(it); it.I" + class + "(" + args + "); New" + class + " := it END; PROCEDURE " + class + ".I" + class + ";"
	}
	return converted.edited(t,
		"FUNCTION CreateTParcel;\n        VAR self: TParcel;", factory("TParcel", "heap, grams"),
		"FUNCTION CreateTPacket;\n        VAR SELF: TPacket;", factory("TPacket", "heap"),
		"FUNCTION CreateTCrate;\n        VAR SELF: TCrate;", factory("TCrate", "heap, slats"),
		"IF anObject = NIL THEN anObject := AllocTParcel(heap);\n        SELF := TParcel(anObject);", "",
		"IF anObject = NIL THEN anObject := AllocTPacket(heap);\n        SELF := TPacket(CreateTParcel(anObject, heap, 20));", "SELF.ITParcel(h, 20);",
		"IF anObject = NIL THEN anObject := AllocTCrate(heap);\n        SELF := TCrate(CreateTPacket(anObject, heap));", "ITPacket(h);",
		"IF grams < 0 THEN BEGIN CreateTParcel := SELF; EXIT(CreateTParcel) END;\n        SELF.grams := grams;", "IF g < 0 THEN EXIT(ITParcel); grams := g;",
		"CreateTParcel := SELF;", "", "CreateTPacket := SELF;", "", "CreateTCrate := SELF;", "",
		"PROCEDURE Seal;", "PROCEDURE Seal; PROCEDURE ITParcel(h: THeap; g: INTEGER);",
		"PROCEDURE ParcelStamp;", "PROCEDURE ParcelStamp; PROCEDURE ITPacket(h: THeap);",
		"PROCEDURE CrateStamp;", "PROCEDURE CrateStamp; PROCEDURE ITCrate(h: THeap; slats: INTEGER);",
		"Parcel(anObject: TObject; ", "Parcel(", "Packet(anObject: TObject; ", "Packet(", "Crate(anObject: TObject; ", "Crate(",
		"(NIL, mainHeap", "(mainHeap", "CreateTP", "NewTP", "CreateTC", "NewTC")
}

func TestInitialisers(t *testing.T) {
	original, general := depot(t)
	_, converted := depot(t)
	converted = withInitialisers(t, converted)
	requireSame(t, original, converted)
	requireSame(t, general, converted)
	for name, c := range map[string]struct{ original, converted []string }{
		"parent not initialised": {nil, []string{"ITPacket(h);", ""}},
		"other ancestor":         {nil, []string{"ITPacket(h);", "ITParcel(h, 20);"}},
		"factory does more":      {nil, []string{"NewTCrate := it", "it.next := it; NewTCrate := it"}},
		"object given":           {[]string{"TParcel.CREATE(NIL, mainHeap, 9)", "TParcel.CREATE(crate, mainHeap, 9)"}, nil},
		"object ignored":         {[]string{"TPacket.CREATE(object, heap))", "TPacket.CREATE(NIL, heap))"}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			requireDifferent(t, original.edited(t, c.original...), converted.edited(t, c.converted...), "")
		})
	}
}

func TestClassesMoveToAnAnnex(t *testing.T) {
	original := tree{"Main.p": `PROGRAM Main;
		TYPE TNode = OBJECT next: TNode; n: INTEGER; PROCEDURE Show; END;
		VAR shown: INTEGER; first: TNode;
		PROCEDURE TNode.Show; BEGIN shown := shown + n END;
		BEGIN New(first); WITH first.next DO BEGIN Show; n := 2 END END.`}
	converted := tree{"UMain.text": `UNIT UMain; INTERFACE USES UObject;
		TYPE TNode = SUBCLASS OF NIL next: TNode; n: INTEGER; FUNCTION CREATE: TNode; PROCEDURE Show; END;
		VAR shown: INTEGER;
		IMPLEMENTATION METHODS OF TNode;
		FUNCTION CREATE; BEGIN SELF := TNode(NewObject(mainHeap, THISCLASS)) END;
		PROCEDURE Show; BEGIN shown := shown + SELF.n END; END; END.`,
		"Main.text": `PROGRAM Main; USES UObject, UMain; VAR first, holder: TNode;
		BEGIN first := TNode.CREATE; holder := first.next; holder.Show; holder.n := 2 END.`}
	requireSame(t, original, converted)
	for _, edits := range [][]string{{"shown + SELF.n", "shown - SELF.n"}, {"THISCLASS)) END", "THISCLASS)); SELF.n := 1 END"},
		{"holder.n := 2", "first.next.n := 2"}, {"holder.n := 2", "holder := first; holder.n := 2"}, {"SELF.n END;", "SELF.n END; BEGIN shown := 1"}} {
		requireDifferent(t, original, converted.edited(t, edits...), "")
	}
}

func TestMakerInObjectPascal(t *testing.T) {
	const types = "PROGRAM Main; TYPE TNode = OBJECT n: INTEGER; END; TLeaf = OBJECT (TNode) END; VAR first: TNode;"
	original := tree{"Main.p": types + "BEGIN New(first) END."}
	converted := tree{"Main.p": types + `FUNCTION Alloc(heap: LONGINT): TNode; VAR it: TNode; BEGIN New(it); Alloc := it END;
		FUNCTION Make: TNode; VAR self: TNode; BEGIN self := Alloc(0); Make := self END;
		BEGIN first := Make END.`}
	requireSame(t, original, converted)
	requireDifferent(t, original, converted.edited(t, "TNode; VAR it: TNode", "TLeaf; VAR it: TLeaf"), "")
}

func TestFlagsBesideAnAbsentUnit(t *testing.T) {
	const head = "PROGRAM Main; USES Absent; VAR x, t: BOOLEAN; n: INTEGER; BEGIN "
	original := tree{"Main.p": strings.Replace(head, ", t", "", 1) + "IF Near(1) & Far(2) THEN n := 1 ELSE n := 2; x := Near(1) & NOT Far(2) END."}
	converted := tree{"Main.text": head + "t := Near(1); IF t THEN t := Far(2); IF t THEN n := 1 ELSE n := 2; IF Near(1) THEN x := NOT Far(2) ELSE x := FALSE END."}
	if v := judge(t, original, converted); v.differs {
		t.Error(v)
	}
	if v := judge(t, original, converted.edited(t, "IF t THEN t", "IF NOT t THEN t")); !v.differs {
		t.Error(v)
	}
}

func TestHolderThatIsNotNeeded(t *testing.T) {
	const head = "PROGRAM Main; TYPE TNode = OBJECT n: INTEGER; END; PROCEDURE Fill(node, other: TNode); "
	original := tree{"Main.p": head + "BEGIN WITH TNode(node) DO BEGIN n := 1; n := n + 1 END END; BEGIN END."}
	converted := tree{"Main.p": head + "VAR holder: TNode; BEGIN holder := node; holder.n := 1; holder.n := holder.n + 1 END; BEGIN END."}
	requireSame(t, original, converted)
	requireDifferent(t, original, converted.edited(t, "holder := node", "holder := other"), "")
	requireDifferent(t, original, converted.edited(t, "n := 1;", "n := 1; holder := other;"), "")
	requireDifferent(t, original.edited(t, "TNode(node)", "node", "n := 1;", "n := 1; node := other;"), converted.edited(t, "n := 1;", "n := 1; node := other;"), "")
}
