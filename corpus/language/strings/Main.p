PROGRAM Strings;
{ The string routines at their edges, and with a target that is also a source. }
TYPE Line = STRING[255]; Word = STRING[9];
VAR s, t: Line; w: Word; odd1: STRING[21]; i: INTEGER; c: CHAR; list: ARRAY [1..3] OF STRING[40]; p: ^Line;
    letters: PACKED ARRAY [1..5] OF CHAR;

PROCEDURE Show(s: Line);
BEGIN Write('[', s, ']') END;

PROCEDURE Wrap(VAR a, b: Line);
BEGIN a := Concat('<', b, '>') END;

PROCEDURE Rank(a, b: Line);
BEGIN Write(' ', Ord(a < b):1, Ord(a <= b):1, Ord(a = b):1, Ord(a <> b):1, Ord(a >= b):1, Ord(a > b):1) END;

BEGIN
    s := 'abcdef';
    Show(Copy(s, 2, 3)); Show(Copy(s, 6, 1)); Show(Copy(s, 4, 10)); Show(Copy(s, 0, 2)); Show(Copy(s, 2, 0)); Show(Copy(s, 2, -1));
    Show(Copy(Copy(s, 2, 4), 2, 2)); Show(Copy(Concat(s, s), 5, 4)); Show(Copy('literal', 4, 3)); WriteLn;
    FOR i := 0 TO 7 DO BEGIN t := s; Delete(t, i, 2); Show(t) END; WriteLn;
    FOR i := 0 TO 4 DO BEGIN t := 'abc'; Insert('XY', t, i); Show(t) END;
    t := 'abc'; Insert(Copy(t, 2, 2), t, 1); Show(t); c := '+'; Insert('+', t, 3); Show(t); WriteLn;
    t := ''; WriteLn(Pos('cd', s):2, Pos('f', s):2, Pos('fg', s):2, Pos(s, s):2, Pos(s, 'abc'):2, Pos(t, s):2, Pos('+', t):2, Pos('aab', 'aaaab'):2);
    t := 'x'; t := Concat(t, '-', t, '-', t); Show(t); t := Concat('(', t, ')'); Show(t);
    t := Concat(Copy(t, 2, 3), Copy(t, 1, 1)); Show(t); t := Copy(t, 2, 3); Show(t); t := Concat(t); Show(t); WriteLn;
    t := 'in'; Wrap(t, t); Show(t); p := @t; t := Concat('*', p^); Show(t);
    i := 2; list[2] := 'two'; list[i] := Concat('+', list[2]); list[i] := Concat(list[i], c); Show(list[2]); WriteLn;
    t := ''; FOR i := 1 TO 200 DO t := Concat(t, Chr(48 + i MOD 10));
    s := Concat(t, t); WriteLn(Length(s), s[255]:2, Length(Concat(t, 'ab')), Pos('901', Copy(s, 100, 150)));
    t := s; t[0] := Chr(3); Show(t); t[2] := 'x'; Show(t); WriteLn(Ord(s[0]));
    w := 'ninechars'; odd1 := w; odd1 := Concat(odd1, '/', w, '..'); s := odd1; Show(s); w := c; Show(w); Show(c); w := ''; Show(w); WriteLn;
    Rank('', ''); Rank('', 'a'); Rank('ab', 'abc'); Rank('b', 'abc'); Rank('abc', 'abc'); Rank('Z', 'a'); WriteLn;
    w := 'a'; WriteLn(w = 'a', w <> '', w > 'B', Length('four'), Length(Copy(s, 2, 5)));
    letters := 'hello';
    WriteLn('abc':5, '|', 'abcdef':2, '|', w:0, '|', c:3, '|', TRUE:5, FALSE:1, '|', 12345:2, -5:4, '|', letters:7, '|', 1:40);
    WriteLn('é ü π ™', Ord('é'))
END.
