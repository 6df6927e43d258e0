{$R-}
UNIT Bytes;
{ Routines on raw memory, sets among it. }

INTERFACE

USES Core;

{ These two go byte by byte, which programs count on when the places overlap. }
PROCEDURE MoveBytesLeft(source, target: Chars; count: LONGINT);
PROCEDURE MoveBytesRight(source, target: Chars; count: LONGINT);
PROCEDURE BlockMove(source, target: Chars; count: LONGINT);
PROCEDURE FillBytes(target: Chars; count: LONGINT; c: CHAR);
{ How far from the start the first byte is that equals c, or that differs if
  equal is false. A negative limit scans backward. }
FUNCTION Scan(limit: INTEGER; c: CHAR; start: Chars; equal: BOOLEAN): INTEGER;
{ Adds low..high, as far as it fits, to a set of so many bytes. }
PROCEDURE IncludeRange(target: Chars; size, low, high: INTEGER);

IMPLEMENTATION

CONST stride = $4000;   { what a 16-bit count manages in one go }

PROCEDURE MoveBytesLeft(source, target: Chars; count: LONGINT);
BEGIN
    WHILE count > stride DO
        BEGIN
            MoveUp(target, source, stride);
            source := At(source, stride);
            target := At(target, stride);
            count := count - stride
        END;
    IF count > 0 THEN MoveUp(target, source, count)
END;

PROCEDURE MoveBytesRight(source, target: Chars; count: LONGINT);
BEGIN
    WHILE count > stride DO
        BEGIN
            count := count - stride;
            MoveDown(Chars(Ord4(target) + count), Chars(Ord4(source) + count), stride)
        END;
    IF count > 0 THEN MoveDown(target, source, count)
END;

PROCEDURE BlockMove(source, target: Chars; count: LONGINT);
BEGIN
    IF Below(Ord4(target), Ord4(source)) THEN MoveBytesLeft(source, target, count)
    ELSE MoveBytesRight(source, target, count)
END;

PROCEDURE FillBytes(target: Chars; count: LONGINT; c: CHAR);
VAR pattern: LONGINT; i, step: INTEGER;
BEGIN
    IF Odd(Ord4(target)) & (count > 0) THEN
        BEGIN target^[0] := c; target := At(target, 1); count := count - 1 END;
    pattern := BAND(Ord(c), 255);
    pattern := pattern + BSL(pattern, 8);
    pattern := pattern + BSL(pattern, 16);
    WHILE count >= 4 DO
        BEGIN
            IF count > stride THEN step := stride ELSE step := BAND(count, -4);
            FOR i := 0 TO INTEGER(BSR(step, 2)) - 1 DO Longs(target)^[i] := pattern;
            target := At(target, step);
            count := count - step
        END;
    IF count > 0 THEN
        FOR i := 0 TO INTEGER(count) - 1 DO target^[i] := c
END;

FUNCTION Scan(limit: INTEGER; c: CHAR; start: Chars; equal: BOOLEAN): INTEGER;
VAR i, step: INTEGER;
BEGIN
    IF limit < 0 THEN step := -1 ELSE step := 1;
    i := 0;
    WHILE (i <> limit) & ((At(start, i)^[0] = c) <> equal) DO i := i + step;
    Scan := i
END;

PROCEDURE IncludeRange(target: Chars; size, low, high: INTEGER);
VAR i, last, mask: INTEGER;
BEGIN
    IF low < 0 THEN low := 0;
    IF high >= 8 * size THEN high := 8 * size - 1;
    IF low > high THEN EXIT(IncludeRange);
    last := size - 1 - INTEGER(BSR(high, 3));
    mask := BSL(255, BAND(low, 7));
    FOR i := size - 1 - INTEGER(BSR(low, 3)) DOWNTO last + 1 DO
        BEGIN target^[i] := Chr(BOR(Ord(target^[i]), mask)); mask := 255 END;
    target^[last] := Chr(BOR(Ord(target^[last]), BAND(mask, BSL(2, BAND(high, 7)) - 1)))
END;

END.
