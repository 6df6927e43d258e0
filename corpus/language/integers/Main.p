PROGRAM Integers;
{ Widths of arithmetic, signs of DIV and MOD, casts, and the bit routines. }
TYPE
    Tiny = -128..127;
    Byte = 0..255;
    Wide = 0..100000;
    Colour = (red, green, blue);
    Halves = RECORD high, low: INTEGER END;
VAR
    i, j: INTEGER; l, m: LONGINT; t: Tiny; b: Byte; w: Wide; c: CHAR; hue: Colour; h: Halves;
    samples: ARRAY [1..12] OF LONGINT;

PROCEDURE Widths;
BEGIN
    i := 300; j := 300; l := i * j; WriteLn(l, i * j, Ord4(i) * j, Sqr(i), i * 40000:10);
    i := MAXINT; j := 1; l := i + j; WriteLn(l, -l, Abs(i + j), Succ(i), Pred(i + j));
    t := -100; b := 200; w := 99999; WriteLn(t * t, t + b, b * b, w * t:10, w + b, -t);
    l := $12345678; i := l; WriteLn(i, $FFFF, $0FFFF, $8000, MAXLONGINT:12, -MAXLONGINT - 1:12);
    WriteLn(Odd(t), Odd(w), Odd(-3), Ord(t < b), Ord(blue), Ord('A'), Chr(b - 135), Ord(Succ(red)), Pred('b'))
END;

PROCEDURE Quotients;
VAR x, y: INTEGER; sum: LONGINT;
BEGIN
    FOR x := -1 TO 1 DO
        BEGIN
            i := 7 * x; j := 2;
            WriteLn(i DIV j:3, i MOD j:3, i DIV (-j):3, i MOD (-j):3, i DIV 4:3, i MOD 4:3, i DIV 3:3, i MOD 3:3, i DIV 1:3, i MOD 1:3)
        END;
    samples[1] := 1; samples[2] := -1; samples[3] := 65535; samples[4] := 65536; samples[5] := -65537;
    samples[6] := MAXLONGINT; samples[7] := -MAXLONGINT; samples[8] := 131071; samples[9] := 16777259;
    samples[10] := 32768; samples[11] := -1000000007; samples[12] := 7;
    FOR x := 1 TO 12 DO
        BEGIN
            sum := 0;
            l := samples[x];
            FOR y := 1 TO 12 DO sum := sum * 31 + l DIV samples[y] + 3 * (l MOD samples[y]) + l * samples[y];
            WriteLn(sum:12, l DIV 10:12, l MOD 10:3, l DIV 65536:7, l MOD 256:5, l DIV 100003:7, l MOD 1000003:9, l * 10:12)
        END
END;

PROCEDURE Casts;
BEGIN
    i := 200; l := -2; c := 'A';
    WriteLn(Tiny(i), LONGINT(i), INTEGER(l), INTEGER(c), Ord(Colour(c > ' ')), CHAR(i - 134));
    l := $00030004; h := Halves(l); WriteLn(h.high, h.low, Halves(l).low, LONGINT(h));
    Halves(l).high := -1; WriteLn(l);
    l := $00070008; INTEGER(l) := 3; WriteLn(l);
    hue := red; Tiny(hue) := 2; WriteLn(hue = blue)
END;

PROCEDURE Bits;
VAR n: INTEGER;
BEGIN
    i := -2; j := 1; l := -8; t := -2;
    WriteLn(BAND(l, $FF00):12, BAND(l, i):12, BAND(l, t):12, BOR(i, j):12, BXOR(l, 5):12, BNOT(j):12);
    WriteLn(BSL(j, 20):12, BSR(l, 1):12, BSR(i, 1):12, BSR(l, 32):12, BROTL(l, 4):12, BROTR(j, 1):12);
    l := $12345678;
    FOR n := 0 TO 4 DO WriteLn(BSL(l, 7 * n):12, BSR(l, 7 * n):12, BROTL(l, 7 * n):12, BROTR(l, 7 * n):12, BTST(l, 7 * n));
    m := 0; BSET(m, 31); BSET(m, j); BSET(m, 16); BCLR(m, 16); WriteLn(m:12, HiWrd(l), LoWrd(l), HiWrd(m));
    i := 3; j := 7; WriteLn(i ** j)
END;

BEGIN
    Widths; Quotients; Casts; Bits
END.
