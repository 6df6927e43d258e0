{$R-}
UNIT Integers;
{ The 32-bit arithmetic that a 68000 lacks, from its 16-bit MULU and DIVU. }

INTERFACE

USES Core;

FUNCTION Quotient(a, b: LONGINT): LONGINT;
FUNCTION Remainder(a, b: LONGINT): LONGINT;
FUNCTION IntegerPower(base, exponent: LONGINT): LONGINT;

{ The high half of an unsigned 64-bit product. }
FUNCTION MulHigh(a, b: LONGINT; VAR low: LONGINT): LONGINT;
{ The first 32 bits of the unsigned fraction rest / b, where b has its top bit
  set. What is left over stays in rest. }
FUNCTION Fraction(VAR rest: LONGINT; b: LONGINT): LONGINT;

IMPLEMENTATION

{ The unsigned quotient by a divisor of more than 16 bits, or one more: both are
  cut down until the divisor fits. }
FUNCTION Estimate(a, b: LONGINT): INTEGER;
VAR n, d: LONGINT;
BEGIN
    n := BSR(a, 1);
    d := BSR(b, 1);
    IF d >= $800000 THEN BEGIN n := BSR(n, 8); d := BSR(d, 8) END;
    IF d >= $80000 THEN BEGIN n := BSR(n, 4); d := BSR(d, 4) END;
    IF d >= $20000 THEN BEGIN n := BSR(n, 2); d := BSR(d, 2) END;
    IF d >= $10000 THEN BEGIN n := BSR(n, 1); d := BSR(d, 1) END;
    Estimate := LoWrd(DivU(n, d))
END;

{ a - q * b, which is negative if q is one too large. }
FUNCTION Left(a, b: LONGINT; q: INTEGER): LONGINT;
BEGIN
    Left := a - MulU(q, b) - BSL(MulU(q, HiWrd(b)), 16)
END;

FUNCTION Quotient(a, b: LONGINT): LONGINT;
VAR n, d, high, q: LONGINT;
BEGIN
    n := Abs(a);
    d := Abs(b);
    IF Below($0FFFF, d) THEN
        BEGIN
            q := BAND(Estimate(n, d), $0FFFF);
            IF Left(n, d, LoWrd(q)) < 0 THEN q := q - 1
        END
    ELSE IF Below(n, BSL(d, 16)) THEN q := BAND(DivU(n, d), $0FFFF)
    ELSE
        BEGIN
            high := DivU(BSR(n, 16), d);
            q := BSL(high, 16) + BAND(DivU(BAND(high, $FFFF0000) + BAND(n, $0FFFF), d), $0FFFF)
        END;
    IF BXOR(a, b) < 0 THEN q := -q;
    Quotient := q
END;

FUNCTION Remainder(a, b: LONGINT): LONGINT;
VAR n, d: LONGINT;
BEGIN
    n := Abs(a);
    d := Abs(b);
    IF Below($0FFFF, d) THEN
        BEGIN
            IF NOT Below(n, d) THEN
                BEGIN
                    n := Left(n, d, Estimate(n, d));
                    IF n < 0 THEN n := n + d
                END
        END
    ELSE
        BEGIN
            IF NOT Below(n, BSL(d, 16)) THEN n := BAND(DivU(BSR(n, 16), d), $FFFF0000) + BAND(n, $0FFFF);
            n := BSR(DivU(n, d), 16)
        END;
    IF a < 0 THEN n := -n;
    Remainder := n
END;

FUNCTION IntegerPower(base, exponent: LONGINT): LONGINT;
VAR product: LONGINT;
BEGIN
    product := Ord((exponent >= 0) | (Abs(base) = 1));
    exponent := Abs(exponent);
    WHILE exponent <> 0 DO
        BEGIN
            IF Odd(exponent) THEN product := product * base;
            base := base * base;
            exponent := BSR(exponent, 1)
        END;
    IntegerPower := product
END;

FUNCTION MulHigh(a, b: LONGINT; VAR low: LONGINT): LONGINT;
VAR lowest, left, right: LONGINT;
BEGIN
    lowest := MulU(a, b);
    left := MulU(HiWrd(a), b) + BSR(lowest, 16);
    right := MulU(a, HiWrd(b)) + BAND(left, $0FFFF);
    low := BSL(right, 16) + BAND(lowest, $0FFFF);
    MulHigh := MulU(HiWrd(a), HiWrd(b)) + BSR(left, 16) + BSR(right, 16)
END;

{ Long division with digits of 16 bits: each is guessed from the divisor's
  high word and then corrected (Knuth's algorithm D). }
FUNCTION Fraction(VAR rest: LONGINT; b: LONGINT): LONGINT;
VAR i, digit: INTEGER; q, r, excess: LONGINT;
BEGIN
    q := 0;
    r := rest;
    FOR i := 1 TO 2 DO
        BEGIN
            IF HiWrd(r) = HiWrd(b) THEN digit := -1 ELSE digit := LoWrd(DivU(r, HiWrd(b)));
            r := r - MulU(digit, HiWrd(b));
            excess := MulU(digit, b);
            WHILE (HiWrd(r) = 0) & Below(BSL(r, 16), excess) DO
                BEGIN
                    digit := digit - 1;
                    r := r + BSR(b, 16);
                    excess := excess - BAND(b, $0FFFF)
                END;
            r := BSL(r, 16) - excess;
            q := BSL(q, 16) + BAND(digit, $0FFFF)
        END;
    rest := r;
    Fraction := q
END;

END.
