{$R-}
UNIT Reals;
{ IEEE single precision, on the bits of a REAL held in a LONGINT. Each operation
  finds its result to seven extra bits, the last of which also says whether
  anything lies beyond, and Assemble rounds that to the nearest, ties to even. }

INTERFACE

USES Core, Integers;

CONST
    signBit = $80000000;
    infinity = $7F800000;
    notANumber = $7FC00000;
    one = $3F800000;
    { With this exponent, Assemble takes its significand as an integer. }
    integerExponent = 157;

{ The number nearest to significand * 2 ** (exponent - integerExponent). }
FUNCTION Assemble(sign, significand: LONGINT; exponent: INTEGER): LONGINT;
{ The 24-bit significand of a finite x that is not zero, its top bit set. }
FUNCTION Dissect(x: LONGINT; VAR exponent: INTEGER): LONGINT;
FUNCTION Magnitude(x: LONGINT): LONGINT;

FUNCTION RealAdd(a, b: LONGINT): LONGINT;
FUNCTION RealMultiply(a, b: LONGINT): LONGINT;
FUNCTION RealDivide(a, b: LONGINT): LONGINT;
FUNCTION RealSqrt(x: LONGINT): LONGINT;
FUNCTION RealEqual(a, b: LONGINT): BOOLEAN;
FUNCTION RealLess(a, b: LONGINT): BOOLEAN;
FUNCTION RealAtMost(a, b: LONGINT): BOOLEAN;
FUNCTION RealOf(n: LONGINT): LONGINT;
{ These give the least LONGINT for what is out of range. }
FUNCTION RealTrunc(x: LONGINT): LONGINT;
FUNCTION RealRound(x: LONGINT): LONGINT;

IMPLEMENTATION

CONST hiddenBit = $800000;

FUNCTION Magnitude(x: LONGINT): LONGINT;
BEGIN
    Magnitude := BAND(x, $7FFFFFFF)
END;

{ Shifts right, and sets the last bit if any is lost. }
FUNCTION ShiftOut(n: LONGINT; count: INTEGER): LONGINT;
VAR kept: LONGINT;
BEGIN
    IF count > 31 THEN count := 31;
    kept := BSR(n, count);
    IF BSL(kept, count) <> n THEN kept := BOR(kept, 1);
    ShiftOut := kept
END;

FUNCTION Assemble(sign, significand: LONGINT; exponent: INTEGER): LONGINT;
VAR rounded: LONGINT;
BEGIN
    Assemble := sign;
    IF significand = 0 THEN EXIT(Assemble);
    WHILE significand < $800000 DO
        BEGIN significand := BSL(significand, 8); exponent := exponent - 8 END;
    WHILE significand < $40000000 DO
        BEGIN significand := significand + significand; exponent := exponent - 1 END;
    IF exponent < 1 THEN
        BEGIN significand := ShiftOut(significand, 1 - exponent); exponent := 1 END;
    rounded := BSR(significand + 64, 7);
    IF BAND(significand, 127) = 64 THEN rounded := BAND(rounded, -2);
    { The hidden bit, and a carry out of the rounding, add to the exponent. }
    IF exponent > 254 THEN Assemble := sign + infinity
    ELSE Assemble := sign + BSL(BSL(exponent - 1, 7), 16) + rounded
END;

FUNCTION Dissect(x: LONGINT; VAR exponent: INTEGER): LONGINT;
BEGIN
    exponent := BAND(BSR(HiWrd(x), 7), 255);
    x := BAND(x, hiddenBit - 1);
    IF exponent > 0 THEN x := x + hiddenBit
    ELSE
        BEGIN
            x := x + x;
            WHILE x < hiddenBit DO
                BEGIN x := x + x; exponent := exponent - 1 END
        END;
    Dissect := x
END;

FUNCTION RealAdd(a, b: LONGINT): LONGINT;
VAR large, small: LONGINT; exponent, lesser: INTEGER;
BEGIN
    IF Magnitude(a) < Magnitude(b) THEN
        BEGIN large := b; b := a; a := large END;
    IF BXOR(a, b) = signBit THEN
        IF Magnitude(a) >= infinity THEN RealAdd := notANumber ELSE RealAdd := 0
    ELSE IF (Magnitude(a) >= infinity) | (Magnitude(b) = 0) THEN RealAdd := a
    ELSE
        BEGIN
            large := BSL(Dissect(a, exponent), 6);
            small := BSL(Dissect(b, lesser), 6);
            small := ShiftOut(small, exponent - lesser);
            IF BXOR(a, b) < 0 THEN small := -small;
            RealAdd := Assemble(BAND(a, signBit), large + small, exponent + 1)
        END
END;

FUNCTION RealMultiply(a, b: LONGINT): LONGINT;
VAR sign, high, low: LONGINT; aExponent, bExponent: INTEGER;
BEGIN
    sign := BAND(BXOR(a, b), signBit);
    a := Magnitude(a);
    b := Magnitude(b);
    IF a < b THEN
        BEGIN high := b; b := a; a := high END;
    IF (a > infinity) | (a = infinity) & (b = 0) THEN RealMultiply := notANumber
    ELSE IF a = infinity THEN RealMultiply := sign + infinity
    ELSE IF b = 0 THEN RealMultiply := sign
    ELSE
        BEGIN
            high := MulHigh(BSL(Dissect(a, aExponent), 8), BSL(Dissect(b, bExponent), 7), low);
            IF low <> 0 THEN high := BOR(high, 1);
            RealMultiply := Assemble(sign, high, aExponent + bExponent - 126)
        END
END;

FUNCTION RealDivide(a, b: LONGINT): LONGINT;
VAR sign, q, rest: LONGINT; aExponent, bExponent: INTEGER;
BEGIN
    sign := BAND(BXOR(a, b), signBit);
    a := Magnitude(a);
    b := Magnitude(b);
    IF (a > infinity) | (b > infinity) | (a = b) & ((a = 0) | (a = infinity)) THEN RealDivide := notANumber
    ELSE IF (a = infinity) | (b = 0) THEN RealDivide := sign + infinity
    ELSE IF (a = 0) | (b = infinity) THEN RealDivide := sign
    ELSE
        BEGIN
            rest := BSL(Dissect(a, aExponent), 6);
            q := Fraction(rest, BSL(Dissect(b, bExponent), 8));
            IF rest <> 0 THEN q := BOR(q, 1);
            RealDivide := Assemble(sign, q, aExponent - bExponent + 127)
        END
END;

{ The root is found a bit at a time, as by hand. }
FUNCTION RealSqrt(x: LONGINT): LONGINT;
VAR rest, root, bit: LONGINT; exponent: INTEGER;
BEGIN
    IF (Magnitude(x) = 0) | (x >= infinity) THEN RealSqrt := x
    ELSE IF x < 0 THEN RealSqrt := notANumber
    ELSE
        BEGIN
            rest := BSL(Dissect(x, exponent), 2);
            IF NOT Odd(exponent) THEN
                BEGIN rest := rest + rest; exponent := exponent - 1 END;
            root := 0;      { kept doubled }
            bit := $2000000;
            REPEAT
                IF rest >= root + bit THEN
                    BEGIN rest := rest - root - bit; root := root + bit + bit END;
                rest := rest + rest;
                bit := BSR(bit, 1)
            UNTIL bit = 0;
            RealSqrt := Assemble(0, BSL(root, 4) + Ord(rest <> 0), (exponent + 127) DIV 2)
        END
END;

FUNCTION RealEqual(a, b: LONGINT): BOOLEAN;
BEGIN
    RealEqual := (a = b) & (Magnitude(a) <= infinity) | (Magnitude(BOR(a, b)) = 0)
END;

FUNCTION RealLess(a, b: LONGINT): BOOLEAN;
BEGIN
    IF (Magnitude(a) > infinity) | (Magnitude(b) > infinity) THEN RealLess := FALSE
    ELSE
        BEGIN
            IF a < 0 THEN a := -Magnitude(a);
            IF b < 0 THEN b := -Magnitude(b);
            RealLess := a < b
        END
END;

FUNCTION RealAtMost(a, b: LONGINT): BOOLEAN;
BEGIN
    RealAtMost := RealLess(a, b) | RealEqual(a, b)
END;

FUNCTION RealOf(n: LONGINT): LONGINT;
BEGIN
    IF n = signBit THEN RealOf := Assemble(signBit, 1, integerExponent + 31)
    ELSE RealOf := Assemble(BAND(n, signBit), Abs(n), integerExponent)
END;

{ Cuts off the fraction after adding so many halves to the magnitude. }
FUNCTION WholePart(x: LONGINT; halves: INTEGER): LONGINT;
CONST half = $3F000000; twoTo31 = $4F000000;
VAR n: LONGINT; exponent: INTEGER;
BEGIN
    IF Magnitude(x) < half THEN n := 0
    ELSE IF Magnitude(x) >= twoTo31 THEN n := signBit
    ELSE
        BEGIN
            n := BSL(Dissect(x, exponent), 8);
            n := BSR(BSR(n, integerExponent - exponent) + halves, 1);
            IF x < 0 THEN n := -n
        END;
    WholePart := n
END;

FUNCTION RealTrunc(x: LONGINT): LONGINT;
BEGIN
    RealTrunc := WholePart(x, 0)
END;

FUNCTION RealRound(x: LONGINT): LONGINT;
BEGIN
    RealRound := WholePart(x, 1)
END;

END.
