{$R-}
UNIT Strings;
{ The string routines. A string that is only read comes as the address of its
  first character and a count, so that a part of one needs no copy. A string
  that is changed comes as the address of its length byte. }

INTERFACE

USES Core;

{ Copy a string of at most max characters; the first if max + 1 is a multiple of 4. }
PROCEDURE AssignByLongs(target, source: Longs; max: INTEGER);
PROCEDURE AssignByWords(target, source: Words; max: INTEGER);
{ Puts what fits of the source after the characters used, and returns how many
  would now be used. }
FUNCTION Append(target, source: Chars; used, count, max: INTEGER): INTEGER;
{ The length of Copy(s, first, count): nothing, unless all of it is there. }
FUNCTION PartLength(whole, first, count: INTEGER): INTEGER;
{ Negative, zero or positive. }
FUNCTION Compare(a, b: Chars; aCount, bCount: INTEGER): INTEGER;
FUNCTION Same(a, b: Chars; count: INTEGER): BOOLEAN;
FUNCTION FindChar(source: Chars; count: INTEGER; c: CHAR): INTEGER;
FUNCTION Find(pattern, source: Chars; patternCount, count: INTEGER): INTEGER;
PROCEDURE DeleteChars(s: Chars; first, count: INTEGER);
PROCEDURE InsertChars(s, source: Chars; count, first, max: INTEGER);

IMPLEMENTATION

PROCEDURE AssignByLongs(target, source: Longs; max: INTEGER);
VAR count, i: INTEGER;
BEGIN
    count := Ord(Chars(source)^[0]);
    IF count > max THEN count := max;
    FOR i := 0 TO INTEGER(BSR(count, 2)) DO target^[i] := source^[i]
END;

PROCEDURE AssignByWords(target, source: Words; max: INTEGER);
VAR count, i: INTEGER;
BEGIN
    count := Ord(Chars(source)^[0]);
    IF count > max THEN count := max;
    FOR i := 0 TO INTEGER(BSR(count, 1)) DO target^[i] := source^[i]
END;

FUNCTION Append(target, source: Chars; used, count, max: INTEGER): INTEGER;
BEGIN
    Append := used + count;
    IF count > max - used THEN count := max - used;
    IF count > 0 THEN MoveUp(At(target, used + 1), source, count)
END;

FUNCTION PartLength(whole, first, count: INTEGER): INTEGER;
BEGIN
    IF (first < 1) | (count < 0) | (count > whole - first + 1) THEN count := 0;
    PartLength := count
END;

FUNCTION Compare(a, b: Chars; aCount, bCount: INTEGER): INTEGER;
VAR i: INTEGER;
BEGIN
    Compare := aCount - bCount;
    IF bCount < aCount THEN aCount := bCount;
    FOR i := 0 TO aCount - 1 DO
        IF a^[i] <> b^[i] THEN
            BEGIN
                IF a^[i] < b^[i] THEN Compare := -1 ELSE Compare := 1;
                EXIT(Compare)
            END
END;

FUNCTION Same(a, b: Chars; count: INTEGER): BOOLEAN;
VAR i: INTEGER;
BEGIN
    Same := FALSE;
    FOR i := 0 TO count - 1 DO
        IF a^[i] <> b^[i] THEN EXIT(Same);
    Same := TRUE
END;

FUNCTION FindChar(source: Chars; count: INTEGER; c: CHAR): INTEGER;
VAR i: INTEGER;
BEGIN
    FOR i := 0 TO count - 1 DO
        IF source^[i] = c THEN
            BEGIN FindChar := i + 1; EXIT(FindChar) END;
    FindChar := 0
END;

FUNCTION Find(pattern, source: Chars; patternCount, count: INTEGER): INTEGER;
VAR i: INTEGER; first: CHAR;
BEGIN
    Find := 1;
    IF patternCount = 0 THEN EXIT(Find);
    first := pattern^[0];
    FOR i := 0 TO count - patternCount DO
        IF source^[i] = first THEN
            IF Same(At(pattern, 1), At(source, i + 1), patternCount - 1) THEN
                BEGIN Find := i + 1; EXIT(Find) END;
    Find := 0
END;

PROCEDURE DeleteChars(s: Chars; first, count: INTEGER);
VAR rest: INTEGER;
BEGIN
    rest := Ord(s^[0]) - first + 1;
    IF (first < 1) | (count < 1) | (rest < 1) THEN EXIT(DeleteChars);
    IF count > rest THEN count := rest;
    s^[0] := Chr(Ord(s^[0]) - count);
    MoveUp(At(s, first), At(s, first + count), rest - count)
END;

PROCEDURE InsertChars(s, source: Chars; count, first, max: INTEGER);
VAR total, rest: INTEGER;
BEGIN
    total := Ord(s^[0]);
    IF (first < 1) | (first > total + 1) | (first > max) THEN EXIT(InsertChars);
    total := total + count;
    IF total > max THEN total := max;
    s^[0] := Chr(total);
    rest := total - first + 1 - count;
    IF rest > 0 THEN MoveDown(At(s, first + count), At(s, first), rest) ELSE count := count + rest;
    MoveUp(At(s, first), source, count)
END;

END.
