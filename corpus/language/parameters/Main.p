PROGRAM Parameters;
{ Every kind of parameter and result, aliasing, and static links. }
TYPE
    Pair = RECORD a, b: INTEGER END;
    Triple = RECORD a, b, c: LONGINT END;
    Tag = PACKED ARRAY [1..4] OF CHAR;
    Name = STRING[15];
    Short = STRING[3];
    Few = SET OF 0..7;
    Many = SET OF 0..99;
    Row = ARRAY [1..5] OF INTEGER;
VAR p: Pair; t: Triple; r: Row; s: Name; i: INTEGER; l: LONGINT; many1: Many; tag1: Tag;

PROCEDURE Crowd(b: BOOLEAN; c: CHAR; i: INTEGER; l: LONGINT; p: Pair; VAR v: INTEGER; f: Few; t: Tag; s: Short; m: Many; z: BOOLEAN);
BEGIN
    WriteLn(b, c:2, i, l, p.a, p.b, v, 7 IN f, t:5, s:4, 99 IN m, z);
    v := v + 1; p.a := 0; s := ''; m := []
END;

FUNCTION Swapped(p: Pair): Pair;
VAR q: Pair;
BEGIN q.a := p.b; q.b := p.a; Swapped := q END;

FUNCTION Rotated(t: Triple): Triple;
BEGIN Rotated.a := t.b; Rotated.b := t.c; Rotated.c := t.a END;

FUNCTION Reversed(s: Name): Name;
BEGIN
    IF s = '' THEN Reversed := '' ELSE Reversed := Concat(Reversed(Copy(s, 2, Length(s) - 1)), Copy(s, 1, 1))
END;

FUNCTION Evens(n: INTEGER): Many;
BEGIN IF n < 0 THEN Evens := [] ELSE Evens := Evens(n - 2) + [n] END;

FUNCTION Only(n: INTEGER): Few;
BEGIN Only := [n] END;

{ A value parameter is a copy, however the original is reached. }
FUNCTION ThroughGlobal(copy: Row): INTEGER;
BEGIN r[1] := 50; ThroughGlobal := copy[1] END;

FUNCTION ThroughVar(copy: Row; VAR n: INTEGER): INTEGER;
BEGIN n := 60; ThroughVar := copy[1] END;

PROCEDURE Clear; BEGIN s := 'cleared' END;
FUNCTION ThroughCall(copy: Name): INTEGER;
BEGIN Clear; ThroughCall := Length(copy) END;

FUNCTION Scribble(copy: Row): INTEGER;
    PROCEDURE Inner; BEGIN copy[2] := 9 END;
BEGIN Inner; Scribble := copy[2] END;

PROCEDURE Both(VAR x, y: INTEGER);
BEGIN x := 1; y := 2; x := x + y; i := i + 10; WriteLn(x, y) END;

FUNCTION Bits(x: UNIV LONGINT): LONGINT;
BEGIN Bits := x END;

PROCEDURE Zero(VAR x: UNIV LONGINT);
BEGIN x := 0 END;

FUNCTION Fold(n: INTEGER; FUNCTION Step(sum: LONGINT; k: INTEGER; s: Name): LONGINT): LONGINT;
BEGIN IF n = 0 THEN Fold := 0 ELSE Fold := Step(Fold(n - 1, Step), n, 'abc') END;

FUNCTION Outer(scale: INTEGER; VAR calls: INTEGER; label1: Name): LONGINT;
VAR bias: INTEGER;
    FUNCTION Middle(FUNCTION Get: INTEGER): LONGINT;
        FUNCTION Idle: LONGINT;
            FUNCTION Step(sum: LONGINT; k: INTEGER; s: Name): LONGINT;
            BEGIN calls := calls + 1; Step := sum + k * scale + Get + Length(s) + Length(label1) END;
        BEGIN Idle := Fold(3, Step) END;
    BEGIN Middle := Idle END;
    FUNCTION NextBias: INTEGER;
    BEGIN bias := bias + 1; NextBias := bias END;
BEGIN
    bias := 0;
    IF scale > 1 THEN Outer := Outer(scale - 1, calls, Concat(label1, 'x')) * 1000 + Middle(NextBias) ELSE Outer := Middle(NextBias)
END;

{ Knuth's test of closures. }
FUNCTION ManOrBoy(k: INTEGER; FUNCTION x1: INTEGER; FUNCTION x2: INTEGER; FUNCTION x3: INTEGER; FUNCTION x4: INTEGER; FUNCTION x5: INTEGER): INTEGER;
    FUNCTION B: INTEGER;
    BEGIN k := k - 1; B := ManOrBoy(k, B, x1, x2, x3, x4) END;
BEGIN IF k <= 0 THEN ManOrBoy := x4 + x5 ELSE ManOrBoy := B END;
FUNCTION One: INTEGER; BEGIN One := 1 END;
FUNCTION Minus: INTEGER; BEGIN Minus := -1 END;
FUNCTION None: INTEGER; BEGIN None := 0 END;

BEGIN
    p.a := 1; p.b := 2; i := 5; many1 := [99]; tag1 := 'WXYZ';
    Crowd(TRUE, 'c', -3, 100000, p, i, [7], 'TEXT', 'abc', many1, FALSE);
    Crowd(FALSE, 'd', i, i, Swapped(p), i, Only(2), tag1, 'q', [i..99], 99 IN many1);
    t.a := 1; t.b := 2; t.c := 3; t := Rotated(Rotated(t)); WriteLn(t.a, t.b, t.c, Rotated(t).a, Swapped(p).a);
    s := 'drawer'; s := Reversed(s); WriteLn(s, Length(Reversed('ab')), Reversed('ab') < Reversed('ba'));
    WriteLn(98 IN Evens(98), 97 IN Evens(98), Evens(4) = [0, 2, 4], Only(1) + Only(3) = [1, 3]);
    r[1] := 1; r[2] := 2; WriteLn(ThroughGlobal(r), ThroughVar(r, r[1]), ThroughCall(s), Scribble(r), r[2]);
    Both(i, i);
    WriteLn(Bits(p), Bits(tag1):12); Zero(p); WriteLn(p.b);
    i := 0; l := Outer(3, i, ''); WriteLn(l:12, i);
    FOR i := 0 TO 7 DO Write(ManOrBoy(i, One, Minus, Minus, One, None):3);
    WriteLn
END.
