{$R-}
PROGRAM Large;
{ Globals, frames, records and objects beyond the reach of a 16-bit displacement. }
TYPE
    Block = ARRAY [1..7000] OF LONGINT;
    Vast = ARRAY [0..99999] OF INTEGER;
    Bits = PACKED ARRAY [0..99999] OF BOOLEAN;
VAR a, b, c: Block; last: INTEGER; v: ^Vast; sieve: Bits; i, j, count: LONGINT;

FUNCTION Frame(depth: INTEGER): LONGINT;
VAR x, y: Block; small: INTEGER; z: Block;
    PROCEDURE Fill;
    VAR i: INTEGER;
    BEGIN FOR i := 1 TO 7000 DO BEGIN x[i] := i; z[i] := depth + small END END;
BEGIN
    small := 5; Fill; y := x;
    IF depth > 0 THEN Frame := Frame(depth - 1) + y[7000] + z[1] ELSE Frame := 0
END;

BEGIN
    FOR last := 1 TO 7000 DO BEGIN a[last] := last; c[last] := -last END;
    b := a; WriteLn(a[7000] + b[6999] + c[7000], last, Frame(2));
    New(v); FOR i := 0 TO 99999 DO v^[i] := i DIV 4;
    WriteLn(v^[99999], v^[40000], SizeOf(Vast));
    FillChar(sieve, SizeOf(sieve), Chr(255)); count := 0;
    FOR i := 2 TO 99999 DO
        IF sieve[i] THEN
            BEGIN count := count + 1; j := i + i; WHILE j <= 99999 DO BEGIN sieve[j] := FALSE; j := j + i END END;
    WriteLn(count)
END.
