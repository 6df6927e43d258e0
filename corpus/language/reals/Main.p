PROGRAM Reals;
{ Real arithmetic, conversions and the Lisa's formats. }
VAR x, y, zero: REAL; i: INTEGER; l: LONGINT; table: ARRAY [1..3] OF REAL;

FUNCTION Mean(a, b: REAL): REAL;
BEGIN Mean := (a + b) / 2 END;

BEGIN
    x := 25; y := -0.001234; zero := 0; i := 7; l := 16777217;
    WriteLn(x, y, zero, '|');
    WriteLn(x:1, x:7, x:8, x:9, y:20, '|', zero:1, '|');
    WriteLn(x:8:2, x:1:0, y:1:5, y:8:2, 0.5:1:0, 1.5:1:0, 0.125:6:2, 9.996:6:2, zero:6:2, '|');
    WriteLn(1E30:1:1, 1E-30, 3.4E38, x / zero, -x / zero, zero / zero);
    WriteLn(i / 2:5:1, Mean(i, 2):5:1, l + zero:11:0, i * x:7:1, Sqr(x):7:1, Abs(y):9:6, -x:6:1);
    FOR i := -5 TO 5 DO Write(Trunc(i / 2):3, Round(i / 2):3);
    WriteLn;
    WriteLn(x > i, x = 25, y < zero, -zero = zero, x <> x, x >= 25.0, y <= -1);
    WriteLn(Sqrt(2 + zero):10:6, Sin(x):10:6, Cos(x):10:6, 4 * Arctan(1 + zero):10:6, Exp(1 + zero):10:6, Ln(x):10:6, x ** 2:7:1, x ** 0.5:5:1);
    FOR i := 1 TO 3 DO table[i] := i;
    x := 0; FOR i := 1 TO 10 DO x := x + 0.1;
    WriteLn(table[3] / table[2]:4:1, x:12:9, LONGINT(table[1]):12)
END.
