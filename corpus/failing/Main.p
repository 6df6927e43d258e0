PROGRAM Failing;
{ Reads a number and fails in that way. A comment of the form
  "number: routine: cause" marks the line that the message must name. }
TYPE
    Digit = 0..9;
    Short = STRING[3];
    Chain = ^Link;
    Link = RECORD next: Chain; load: ARRAY [1..8000] OF LONGINT END;
    TPet = OBJECT
        age: INTEGER; friend: TPet; load: ARRAY [1..2000] OF LONGINT;
        PROCEDURE Speak; PROCEDURE Purr;
    END;
    TCat = OBJECT (TPet) END;
VAR choice, ten: INTEGER; l: LONGINT; d: Digit; a: ARRAY [1..3] OF INTEGER; s: STRING[9]; short1: Short;
    pet, other: TPet; cat: TCat; chain1: Chain; p: ^INTEGER;

PROCEDURE TPet.Speak;
BEGIN
    a[age] := 0                                 { 1: TPet.Speak: index out of range }
END;

PROCEDURE TPet.Purr; BEGIN END;
PROCEDURE Take(d: Digit; s: Short); BEGIN WriteLn(d, s) END;

FUNCTION Endless(n: LONGINT): LONGINT; BEGIN Endless := Endless(n + 1) DIV 2 + n END; { 2: Endless: stack exhausted }

PROCEDURE Outer;
    PROCEDURE Inner;
    BEGIN
        ten := ten DIV (ten - 10)               { 3: Outer.Inner: division by zero }
    END;
BEGIN Inner END;

BEGIN
    ReadLn(choice); Write('before');
    ten := 10 + Ord(choice = 0); l := MAXLONGINT - 10 + ten; s := 'longer'; New(pet); pet.age := ten; other := NIL; p := NIL;
    CASE choice OF
        1: pet.Speak;
        2: l := Endless(0);
        3: Outer;
        4: d := ten;                            { 4: Failing: value out of range }
        5: Take(ten, '');                       { 5: Failing: value out of range }
        6: Take(0, s);                          { 6: Failing: string length out of range }
        7: short1 := Concat(s, '!');            { 7: Failing: string length out of range }
        8: s[ten] := 'x';                       { 8: Failing: index out of range }
        9: l := l MOD (ten - 10);               { 9: Failing: division by zero }
        10: cat := TCat(pet);                   { 10: Failing: failed coercion }
        11: other.Speak;                        { 11: Failing: method called on a NIL receiver }
        12: BEGIN Dispose(pet); New(cat); pet.Speak END; { 12: Failing: method called on a freed receiver }
        13: WriteLn(other.age);                 { 13: Failing: field of a NIL object }
        14: BEGIN Dispose(pet); Dispose(pet) END; { 14: Failing: use of a freed object }
        15: REPEAT New(chain1) UNTIL FALSE;     { 15: Failing: heap exhausted }
        16: REPEAT New(other) UNTIL FALSE;      { 16: Failing: heap exhausted }
        17: WriteLn(p^);                        { 17: Failing: access through a NIL pointer }
        {$R-}
        22: other.Purr;                         { 22: Failing: method called on a NIL receiver }
        {$OV+}
        18: ten := ten * 4000;                  { 18: Failing: integer overflow }
        19: l := l + ten;                       { 19: Failing: integer overflow }
        20: l := l * ten;                       { 20: Failing: integer overflow }
        21: ten := Abs(-32758 - ten);           { 21: Failing: integer overflow }
    END;
    WriteLn(' and after', ten, l, d)
END.
