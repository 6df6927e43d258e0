package bulk

// The words and statements that the code is made of. No INTEGER gets near 16
// bits, so compilers that widen their arithmetic agree with those that do not.

var (
	nouns    = []string{"View", "Panel", "Window", "Selection", "Command", "Document", "Image", "Cursor", "Ruler", "Band", "List", "Scanner"}
	verbs    = []string{"Draw", "Move", "Grow", "Mark", "Scan", "Sort", "Fill", "Hide", "Show", "Undo", "Save", "Turn"}
	measures = []string{"wide", "high", "rank", "step", "skew", "tint", "gap", "mode"}
	remarks  = []string{"in screen units", "kept up to date by the owner", "zero until the first layout", "the caller has checked the range",
		"cheaper than asking the parent again", "must come before the redrawing", "counted from the top left corner"}
)

const sharedTypes = `TYPE
    TRect = RECORD
        top, left, bottom, right: INTEGER;
        END;
    TName = STRING[31];
`

const sharedVariables = `VAR
    checksum: LONGINT;
    fuel: INTEGER;
    widths: ARRAY [0..99] OF INTEGER;
    bounds: TRect;
    caption: TName;
`

const sharedRoutines = `
PROCEDURE Note(amount: LONGINT);
BEGIN
    checksum := (checksum * 31 + Abs(amount)) MOD 1000003;
END;

FUNCTION Limited(amount: LONGINT): INTEGER;
BEGIN
    Limited := Abs(amount) MOD 100;
END;
`

const (
	locals   = "        VAR i, j: INTEGER;\n            total: LONGINT;\n"
	prologue = "        j := amount MOD 100; total := amount;\n"
)

var plainStatements = []string{
	"total := (total * # + j) MOD 10007;",
	"j := Limited(total + #); {?}",
	"j := (j * # + amount) MOD 100;",
	"widths[j] := (widths[#] + amount) MOD 100;",
	"IF j > # THEN\n    total := total + widths[j]\nELSE\n    j := #;",
	"IF (amount < #) AND (j <> #) OR Odd(total) THEN\n    Note(total - #);",
	"FOR i := 0 TO j DIV # DO\n    total := total + widths[i];",
	"WHILE j > # DO\n    j := j DIV 2;",
	"CASE j MOD 4 OF\n    0: total := total + #;\n    1, 2: j := #;\n    OTHERWISE Note(j);\n    END;",
	"WITH bounds DO\n    BEGIN\n    right := j + #;\n    total := total + right - left;\n    END;",
	"IF j IN [0..1, #] THEN\n    caption := 'page #';",
}

var methodStatements = []string{
	"SELF.% := (SELF.% + j) MOD #;",
	"total := total + SELF.% * 3 - SELF.%;",
	"{?}\nIF fuel > 0 THEN\n    BEGIN\n    fuel := fuel - 1;\n    SELF.@(j);\n    END;",
	"WITH SELF DO\n    % := (% + extent.right) MOD #;",
	"bounds := SELF.extent;",
	"IF SELF.owner <> NIL THEN\n    Note(SELF.owner.extent.bottom + SELF.%);",
	"caption := Concat(Copy(SELF.title, 1, 4), ' #');\nSELF.title := caption;",
	"Note(Length(SELF.title) + SELF.%);",
}
