// This file writes random programs that have one right output: every variable
// is set, every index and length is in range, and fuel bounds the work. They
// mix what the optimiser is told cannot overlap with what does.

package corpus_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

const randomTypes = `TYPE
  Small = 0..7; Tiny = -128..127; Str = STRING[23]; Bits = SET OF 0..15; Wide = SET OF 0..79;
  Row = ARRAY [0..7] OF INTEGER; Flags = PACKED ARRAY [0..7] OF BOOLEAN; Crumbs = PACKED ARRAY [0..7] OF Small;
  Tight = PACKED RECORD pb: BOOLEAN; ps: Small; pt: Tiny; pc: CHAR END;
  Rec = RECORD ri: INTEGER; rl: LONGINT; rr: Row; rk: Tight; rs: Str; rw: Wide; rf: Flags; rc: Crumbs; rb: Bits END;
  Ptr = ^Rec; Recs = ARRAY [0..7] OF Rec;
  T0 = OBJECT oi: INTEGER; ol: LONGINT; os: Str; ow: Wide; orec: Rec; on: T0; FUNCTION M(k: INTEGER): INTEGER; END;
`

type randomVariable struct{ name, typ string }

// parts lists what can be selected from each type; # stands for an index.
var parts = map[string][]randomVariable{
	"Row": {{"[#]", "INTEGER"}}, "Flags": {{"[#]", "BOOLEAN"}}, "Crumbs": {{"[#]", "Small"}}, "Recs": {{"[#]", "Rec"}}, "Ptr": {{"^", "Rec"}},
	"Tight": {{".pb", "BOOLEAN"}, {".ps", "Small"}, {".pt", "Tiny"}, {".pc", "CHAR"}},
	"Rec":   {{".ri", "INTEGER"}, {".rl", "LONGINT"}, {".rr", "Row"}, {".rk", "Tight"}, {".rs", "Str"}, {".rw", "Wide"}, {".rf", "Flags"}, {".rc", "Crumbs"}, {".rb", "Bits"}},
	"T0":    {{".oi", "INTEGER"}, {".ol", "LONGINT"}, {".os", "Str"}, {".ow", "Wide"}, {".orec", "Rec"}, {".on", "T0"}},
}

var variableTypes = []string{"INTEGER", "INTEGER", "INTEGER", "LONGINT", "LONGINT", "BOOLEAN", "CHAR", "Small", "Tiny", "Str", "Bits", "Wide", "Row", "Tight", "Rec", "Ptr", "T0"}

type randomRoutine struct {
	name   string
	params []randomVariable // the names of VAR parameters start with v
}

// writer holds what is in scope. Each routine works on a copy.
type writer struct {
	*rand.Rand
	names     *int
	variables []randomVariable // the names of those that must not change start with k
	routines  []randomRoutine  // all return INTEGER
	exits     []string
	counters  []string
}

func (w writer) fresh(prefix string) string {
	*w.names++
	return fmt.Sprint(prefix, *w.names)
}

func pick[T any](w writer, from ...T) T { return from[w.IntN(len(from))] }

// expand fills in a template: ‹Type› is a value, ‹=Type› a variable, ‹&Type› one
// that may be passed by reference, and ‹;› a statement.
func (w writer) expand(depth int, templates ...string) string {
	var text strings.Builder
	for rest := pick(w, templates...); ; {
		before, after, found := strings.Cut(rest, "‹")
		text.WriteString(before)
		if !found {
			return text.String()
		}
		var hole string
		switch hole, rest, _ = strings.Cut(after, "›"); hole[0] {
		case ';':
			text.WriteString(w.statement(depth - 1))
		case '=', '&':
			text.WriteString(w.place(hole[1:], depth-1, hole[0]))
		default:
			text.WriteString(w.value(hole, depth-1))
		}
	}
}

// place finds a variable by a random walk, which favours the innermost scopes.
func (w writer) place(typ string, depth int, use byte) string {
	for {
		v := w.variables[max(w.IntN(len(w.variables)), w.IntN(len(w.variables)))]
		if use != ' ' && (v.name[0] == 'k' || use == '&' && (v.name[0] == 'o' || v.name[0] == 'p')) {
			continue
		}
		for v.typ != typ && parts[v.typ] != nil && (use != '&' || !slices.Contains([]string{"T0", "Tight", "Flags", "Crumbs"}, v.typ)) {
			part := pick(w, parts[v.typ]...)
			v = randomVariable{v.name + part.name, part.typ}
		}
		if v.typ == typ {
			for strings.Contains(v.name, "#") {
				v.name = strings.Replace(v.name, "#", w.value("Small", min(depth, 1)), 1)
			}
			return v.name
		}
	}
}

var (
	literals = map[string][]string{
		"INTEGER": {"0", "1", "2", "7", "(-1)", "100", "255", "32767", "(-3000)"}, "LONGINT": {"65536", "100003", "(-70000)", "$7FFFFFFF"},
		"BOOLEAN": {"TRUE", "FALSE"}, "CHAR": {"'a'", "'z'"}, "Small": {"0", "3", "7"}, "Tiny": {"5", "(-128)"},
		"Str": {"''", "'ab'", "'abracadabra'"}, "Bits": {"[]", "[1, 9..12]"}, "Wide": {"[]", "[0, 30..40, 79]"},
	}
	arithmetic = []string{"(‹T› + ‹T›)", "(‹T› - ‹INTEGER›)", "(‹T› * ‹INTEGER›)", "(-‹=T›)", "Abs(‹=T›)", "(‹T› DIV (‹Small› + 1))", "(‹T› MOD (‹Small› + 2))",
		"(‹T› DIV 8)", "(‹T› MOD 16)", "(‹T› DIV 10)", "(‹T› MOD 1021)", "(‹T› * 31)"}
	formulas = map[string][]string{
		"INTEGER": append(instances(arithmetic, "INTEGER"), "‹Small›", "‹Tiny›", "Ord(‹BOOLEAN›)", "Ord(‹CHAR›)", "Length(‹=Str›)", "Pos(‹Str›, ‹Str›)",
			"LoWrd(‹LONGINT›)", "HiWrd(‹LONGINT›)", "‹T0›.M(‹INTEGER›)", "‹call›", "‹call›", "‹call›"),
		"LONGINT": append(instances(arithmetic, "LONGINT"), "Ord4(‹INTEGER›)", "BXOR(‹LONGINT›, ‹LONGINT›)", "BAND(‹LONGINT›, ‹INTEGER›)",
			"BSL(‹LONGINT›, ‹Small›)", "BSR(‹LONGINT›, 13)", "BROTL(‹LONGINT›, ‹Small›)", "(‹LONGINT› MOD 1000003)", "(‹LONGINT› * ‹LONGINT›)"),
		"BOOLEAN": {"(‹INTEGER› < ‹INTEGER›)", "(‹LONGINT› >= ‹INTEGER›)", "(‹Small› = ‹Small›)", "(‹CHAR› <> ‹CHAR›)", "(NOT ‹BOOLEAN›)", "Odd(‹INTEGER›)",
			"(‹BOOLEAN› AND ‹BOOLEAN›)", "(‹BOOLEAN› OR ‹BOOLEAN›)", "(‹BOOLEAN› & ‹BOOLEAN›)", "(‹BOOLEAN› | ‹BOOLEAN›)", "(‹Str› < ‹Str›)", "(‹Str› = ‹Str›)",
			"(‹Tiny› IN ‹Wide›)", "(‹Small› IN ‹Bits›)", "(‹Wide› <= ‹Wide›)", "(‹Bits› = ‹Wide›)", "Member(‹T0›, T1)", "(‹T0› = ‹T0›)", "(‹CHAR› IN ['a', 'c'..'f', 'q', 'z'])"},
		"CHAR":  {"Chr(97 + ‹Small›)"},
		"Small": {"Small(BAND(‹INTEGER›, 7))"},
		"Tiny":  {"Tiny(‹=INTEGER›)"},
		"Str":   {"Copy(‹Str›, ‹Small›, ‹Small›)", "Concat(Copy(‹Str›, 1, ‹Small›), 'x', Copy(‹Str›, 2, ‹Small›))"},
		"Bits":  {"(‹Bits› + [‹Small›])", "(‹Bits› - ‹Bits›)", "(‹Wide› * ‹Bits›)", "[‹Small›..‹Small› + 8]"},
		"Wide":  {"(‹Wide› + [‹Small› * 11])", "(‹Wide› - [‹Small› * 5])", "(‹Wide› * ‹Wide›)", "(‹Wide› + ‹Bits›)", "[‹Small›..‹Small› * 9, 70]"},
		"T0":    {"Made(‹Small›)"},
	}
)

func instances(templates []string, typ string) []string {
	return strings.Split(strings.ReplaceAll(strings.Join(templates, "\n"), "T›", typ+"›"), "\n")
}

func (w writer) value(typ string, depth int) string {
	switch {
	case typ == "call" && len(w.routines) > 0:
		r := pick(w, w.routines...)
		var args []string
		for _, param := range r.params {
			if param.name[0] == 'v' {
				args = append(args, w.place(param.typ, depth-1, '&'))
			} else {
				args = append(args, w.value(param.typ, depth-1))
			}
		}
		if len(r.params) == 1 && r.params[0].typ == "INTEGER" && r.params[0].name[0] != 'v' && w.IntN(2) == 0 {
			return "Each(" + r.name + ", " + args[0] + ")"
		}
		return r.name + "(" + strings.Join(args, ", ") + ")"
	case typ == "call":
		return "fuel"
	case depth > 0 && formulas[typ] != nil && w.IntN(4) > 0 && (typ != "T0" || w.IntN(4) == 0):
		return w.expand(depth, formulas[typ]...)
	case literals[typ] != nil && w.IntN(4) == 0:
		return pick(w, literals[typ]...)
	}
	return w.place(typ, depth-1, ' ')
}

func (w writer) statement(depth int) string {
	switch kind := w.IntN(14); {
	case depth <= 0 || kind < 5:
		return w.expand(1+w.IntN(3), strings.ReplaceAll("‹=T› := ‹T›", "T", pick(w, variableTypes...)))
	case kind == 5 && len(w.counters) > 0:
		counter := w.counters[0]
		head := w.expand(1, "0 TO 7", "‹Small› TO 7", "‹Small› DOWNTO 0", "1 TO ‹Small›")
		w.counters, w.variables = w.counters[1:], append(slices.Clip(w.variables), randomVariable{counter, "Small"}, randomVariable{counter, "Small"})
		return "FOR " + counter + " := " + head + w.expand(depth, " DO ‹;›", " DO BEGIN ‹;›; ‹;› END", " DO BEGIN IF ‹BOOLEAN› THEN LEAVE; ‹;› END")
	case kind == 6:
		typ := pick(w, "Rec", "T0", "Tight")
		subject := w.place(typ, 1, map[bool]byte{true: ' ', false: '&'}[typ == "T0"])
		for _, part := range parts[typ] {
			w.variables = append(slices.Clip(w.variables), randomVariable{part.name[1:], part.typ})
		}
		return "WITH " + subject + w.expand(depth, " DO BEGIN ‹;›; ‹;› END")
	case kind == 7 && len(w.exits) > 0 && w.IntN(3) == 0:
		return w.expand(2, "BEGIN IF ‹BOOLEAN› THEN "+pick(w, w.exits...)+" END")
	case kind == 8:
		s := pick(w, "gStr", "gRec.rs", "gPtr^.rs", "gT0.os")
		return w.expand(1, "BEGIN IF Length("+s+") < 12 THEN "+pick(w, s+" := Concat("+s+", Copy(‹Str›, 1, 4), 'y')", "Insert(Copy(‹Str›, 2, 3), "+s+", 2)")+" END",
			"Delete(‹=Str›, ‹Small›, 2)", "gWide := gWide + [‹Small› * 7]")
	}
	return w.expand(depth, "BEGIN IF ‹BOOLEAN› THEN ‹;› END", "BEGIN IF ‹BOOLEAN› THEN ‹;› ELSE ‹;› END", "BEGIN ‹;›;\n‹;› END", "Note(‹LONGINT›)", "Note(‹call›)", "Note(‹call›)",
		"CASE ‹Small› OF 0, 5: ‹;›; 1: ‹;›; 2..3: ‹;›; 6: ; OTHERWISE ‹;› END", "WHILE (fuel > 0) & ‹BOOLEAN› DO BEGIN fuel := fuel - 3; ‹;› END")
}

// body writes what follows a heading, and leaves name with a result whatever happens.
func (w writer) body(name string, level int) string {
	label, counters := w.fresh(""), []string{w.fresh("k"), w.fresh("k")}
	text, start := "LABEL "+label+"; VAR "+strings.Join(counters, ", ")+": INTEGER;", ""
	for range w.IntN(6) {
		local := randomVariable{w.fresh("x"), pick(w, variableTypes...)}
		text += " " + local.name + ": " + local.typ + ";"
		start += local.name + " := g" + local.typ + "; "
		w.variables = append(slices.Clip(w.variables), local)
	}
	w.exits = append(slices.Clip(w.exits), "EXIT("+name+")", "GOTO "+label)
	for range w.IntN(3 - level) {
		text += w.routine(level + 1)
	}
	w.counters = counters
	text += "\nBEGIN " + name + " := 1; fuel := fuel - 1; IF fuel < 0 THEN EXIT(" + name + "); " + start
	for range w.IntN(5) {
		text += "\n" + w.statement(3) + ";"
	}
	return text + "\n" + label + ": Note(" + w.value("LONGINT", 1) + "); " + name + " := " + w.value("INTEGER", 2) + " END;\n"
}

func (w *writer) routine(level int) string {
	r := randomRoutine{name: w.fresh("F")}
	var heading []string
	for range 1 + w.IntN(3)*w.IntN(2) {
		mode := pick(*w, "a", "a", "v")
		param := randomVariable{w.fresh(mode), pick(*w, variableTypes...)}
		r.params = append(r.params, param)
		heading = append(heading, map[string]string{"v": "VAR "}[mode]+param.name+": "+param.typ)
	}
	inside := *w
	inside.variables = slices.Concat(w.variables, r.params)
	if w.routines = append(slices.Clip(w.routines), r); w.IntN(3) == 0 {
		inside.routines = w.routines
	}
	return "\nFUNCTION " + r.name + "(" + strings.Join(heading, "; ") + "): INTEGER;\n" + inside.body(r.name, level)
}

func randomProgram(seed uint64) string {
	w := writer{Rand: rand.New(rand.NewPCG(seed, 0)), names: new(int)}
	text := "PROGRAM Random; {$H-} " + pick(w, "{$R+}", "{$R-}") + "\n" + randomTypes
	classes, made := 2+w.IntN(5), ""
	for i := 1; i < classes; i++ {
		text += fmt.Sprintf("  T%d = OBJECT (T%d) FUNCTION M(k: INTEGER): INTEGER; OVERRIDE; END;\n", i, w.IntN(i))
	}
	text += "VAR fuel, round: INTEGER; sum: LONGINT; store: Rec;"
	for _, typ := range append(slices.Compact(slices.Clone(variableTypes)), "Recs") {
		text += " g" + typ + ": " + typ + ";"
		w.variables = append(w.variables, randomVariable{"g" + typ, typ})
	}
	for i := range classes {
		text += fmt.Sprintf(" new%d: T%[1]d;", i)
		made += fmt.Sprintf("IF n MOD %d = %d THEN BEGIN New(new%[2]d); it := new%[2]d END;\n", classes, i)
	}
	text += `
PROCEDURE Note(n: LONGINT); BEGIN sum := sum * 33 + n END;
FUNCTION Each(FUNCTION F(n: INTEGER): INTEGER; n: INTEGER): INTEGER; BEGIN n := F(n); Each := n + F(2) END;
FUNCTION Made(n: INTEGER): T0; VAR it: T0;
BEGIN IF (fuel < 0) AND (gT0 <> NIL) THEN BEGIN Made := gT0; EXIT(Made) END; fuel := fuel - 1;
` + made + `it.oi := n; it.ol := sum; it.os := gStr; it.ow := gWide; it.orec := gRec; it.on := it; Made := it END;
PROCEDURE Stir(VAR r: Rec); VAR i: INTEGER;
BEGIN WITH r, rk DO BEGIN
  FOR i := 0 TO 7 DO BEGIN Note(77); rr[i] := sum MOD 99; rc[i] := BAND(BSR(sum, 9), 7); rf[i] := BTST(sum, 7); rw := rw + [9 * rc[i] + i] END;
  ri := sum; rl := sum; pb := rf[0]; ps := rc[1]; pt := rr[2]; pc := 'e'; rs := Copy('bracket', 1, rc[3]); rb := [rc[4], 8 + rc[5]] END END;
PROCEDURE Dump(r: Rec); VAR i: INTEGER;
BEGIN WITH r, rk DO BEGIN
  FOR i := 0 TO 7 DO Note(rr[i] + rc[i] + Ord(rf[i]));
  FOR i := 0 TO 79 DO Note(Ord(i IN rw) + Ord(i IN rb));
  WriteLn(sum:12, ri, rl:12, pb, ps, pt, Ord(pc), ' ', rs) END END;
`
	for range 2 + w.IntN(4) {
		text += w.routine(0)
	}
	for i := range classes {
		method := w
		method.variables = append(slices.Clip(w.variables), randomVariable{"k", "INTEGER"})
		for _, part := range parts["T0"] {
			method.variables = append(method.variables, randomVariable{part.name[1:], part.typ})
		}
		text += fmt.Sprintf("FUNCTION T%d.M(k: INTEGER): INTEGER;\n", i) + method.body("M", 1+w.IntN(2))
	}
	text += "BEGIN Stir(gRec); gT0 := Made(0); gStr := 'start'; gCHAR := 'c'; gT0.on := Made(1); gPtr := " + pick(w, "@store", "@gRec", "@gRecs[3]") + ";\n"
	text += "FOR round := 1 TO 6 DO BEGIN fuel := 60; Stir(gRecs[round]); Stir(gPtr^);\nWITH gPtr^ DO BEGIN gINTEGER := rr[0]; gLONGINT := rl; gSmall := rc[0]; gTiny := rr[1]; gRow := rr; gWide := rw; gBits := rb; gTight := rk END;\n"
	for range 8 {
		text += w.statement(3) + "; Note(" + w.value("call", 2) + ");\n"
	}
	return text + `WriteLn(gINTEGER, gLONGINT:12, gBOOLEAN, gSmall, gTiny, gRow[3], gT0.oi, gT0.ol:12, ' ', gStr, Concat(gT0.os));
Dump(gRec); Dump(gPtr^); Dump(gRecs[round]); store := gT0.orec; Dump(store) END END.
`
}
