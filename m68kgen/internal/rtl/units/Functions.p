{$R-}
UNIT Functions;
{ The standard functions. Each reduces its argument to a small range and sums a
  power series there, in numbers with eight more bits than a REAL has. So the
  result is the nearest REAL, or rarely its neighbour. }

INTERFACE

USES Core, Integers, Reals;

FUNCTION RealSin(x: LONGINT): LONGINT;
FUNCTION RealCos(x: LONGINT): LONGINT;
FUNCTION RealArctan(x: LONGINT): LONGINT;
FUNCTION RealExp(x: LONGINT): LONGINT;
FUNCTION RealLn(x: LONGINT): LONGINT;
FUNCTION RealPower(x, y: LONGINT): LONGINT;

IMPLEMENTATION

CONST
    { The first 32 bits of some numbers. }
    piBits = $C90FDAA2;
    ln2Bits = $B17217F8;
    rootOf2Bits = $B504F334;

TYPE
    { bits * 2 ** (scale - 32), where bits has no sign and is 0 or has its top bit set. }
    Wide = RECORD
        bits: LONGINT;
        scale: INTEGER;
        minus: BOOLEAN
    END;

FUNCTION Make(bits: LONGINT; scale: INTEGER; minus: BOOLEAN): Wide;
VAR w: Wide;
BEGIN
    IF bits = 0 THEN scale := -9999;
    WHILE (bits > 0) & (bits < $1000000) DO
        BEGIN bits := BSL(bits, 8); scale := scale - 8 END;
    WHILE bits > 0 DO
        BEGIN bits := bits + bits; scale := scale - 1 END;
    w.bits := bits;
    w.scale := scale;
    w.minus := minus;
    Make := w
END;

FUNCTION Whole(n: LONGINT): Wide;
BEGIN
    Whole := Make(Abs(n), 32, n < 0)
END;

FUNCTION Widen(x: LONGINT): Wide;
VAR exponent: INTEGER; bits: LONGINT;
BEGIN
    bits := 0;
    exponent := 0;
    IF Magnitude(x) <> 0 THEN bits := BSL(Dissect(x, exponent), 8);
    Widen := Make(bits, exponent - 126, x < 0)
END;

FUNCTION Narrow(w: Wide): LONGINT;
BEGIN
    Narrow := Assemble(BSL(Ord(w.minus), 31), BOR(BSR(w.bits, 1), BAND(w.bits, 1)), w.scale + 126)
END;

FUNCTION Negated(w: Wide): Wide;
BEGIN
    w.minus := NOT w.minus;
    Negated := w
END;

FUNCTION Plus(a, b: Wide): Wide;
VAR other: Wide; part, sum: LONGINT;
BEGIN
    IF (a.scale < b.scale) | (a.scale = b.scale) & Below(a.bits, b.bits) THEN
        BEGIN other := a; a := b; b := other END;
    part := 0;
    IF a.scale - b.scale < 32 THEN part := BSR(b.bits, a.scale - b.scale);
    sum := a.bits + part;
    IF a.minus <> b.minus THEN Plus := Make(a.bits - part, a.scale, a.minus & (a.bits <> part))
    ELSE IF Below(sum, part) THEN Plus := Make(signBit + BSR(sum, 1), a.scale + 1, a.minus)
    ELSE Plus := Make(sum, a.scale, a.minus)
END;

FUNCTION Times(a, b: Wide): Wide;
VAR high, low: LONGINT;
BEGIN
    high := MulHigh(a.bits, b.bits, low);
    IF high < 0 THEN Times := Make(high, a.scale + b.scale, a.minus <> b.minus)
    ELSE Times := Make(high + high + BSR(low, 31), a.scale + b.scale - 1, a.minus <> b.minus)
END;

FUNCTION Over(a, b: Wide): Wide;
BEGIN
    IF NOT Below(a.bits, b.bits) THEN
        BEGIN a.bits := BSR(a.bits, 1); a.scale := a.scale + 1 END;
    Over := Make(Fraction(a.bits, b.bits), a.scale - b.scale, a.minus <> b.minus)
END;

{ s + sign * s**3 / 3 + s**5 / 5 + sign * s**7 / 7 ..., up to the power given. }
FUNCTION OddSeries(s: Wide; alternating: BOOLEAN; power: INTEGER): Wide;
VAR square, sum: Wide;
BEGIN
    square := Times(s, s);
    square.minus := alternating;
    sum := Whole(0);
    WHILE power > 1 DO
        BEGIN
            sum := Times(square, Plus(sum, Over(Whole(1), Whole(power))));
            power := power - 2
        END;
    OddSeries := Plus(s, Times(s, sum))
END;

{ Long word i of the binary fraction 2 / pi. }
FUNCTION TwoOverPi(i: INTEGER): LONGINT;
BEGIN
    CASE i OF
        0: TwoOverPi := $A2F9836E;
        1: TwoOverPi := $4E441529;
        2: TwoOverPi := $FC2757D1;
        3: TwoOverPi := $F534DDC0;
        4: TwoOverPi := $DB629599;
        5: TwoOverPi := $3C439041;
        6: TwoOverPi := $FE5163AB;
        OTHERWISE TwoOverPi := 0
    END
END;

{ Returns what is left of x, at least 0.5, after the nearest number of quarter
  turns. Of 2 / pi only those 96 bits matter that, multiplied by x, give neither
  whole turns nor something negligible (Payne and Hanek's reduction). }
FUNCTION Reduce(x: LONGINT; VAR quarters: INTEGER): Wide;
VAR m, high, low, middle, lowest: LONGINT; exponent: INTEGER;

    FUNCTION BitsFrom(offset: INTEGER): LONGINT;
    VAR i, shift: INTEGER;
    BEGIN
        i := (offset + 32) DIV 32 - 1;
        shift := BAND(offset, 31);
        BitsFrom := BSL(TwoOverPi(i), shift) + BSR(BSR(TwoOverPi(i + 1), 1), 31 - shift)
    END;

BEGIN
    m := Dissect(x, exponent);
    high := m * BitsFrom(exponent - 152);
    high := high + MulHigh(m, BitsFrom(exponent - 120), middle);
    low := MulHigh(m, BitsFrom(exponent - 88), lowest);
    low := low + middle;
    IF Below(low, middle) THEN high := high + 1;
    quarters := BSR(high + $20000000, 30);
    Reduce := Times(Plus(Whole(high - BSL(quarters, 30)), Make(low, 0, FALSE)), Make(piBits, -29, FALSE))
END;

{ The sine of the magnitude of x plus so many quarter turns. }
FUNCTION Wave(x: LONGINT; shift: INTEGER): LONGINT;
CONST threeQuarters = $3F400000;
VAR r, square, sum: Wide; quarters, n: INTEGER;
BEGIN
    Wave := notANumber;
    x := Magnitude(x);
    IF x >= infinity THEN EXIT(Wave);
    quarters := 0;
    IF x < threeQuarters THEN r := Widen(x) ELSE r := Reduce(x, quarters);
    quarters := quarters + shift;
    square := Negated(Times(r, r));
    sum := Whole(1);
    n := 11 - Ord(Odd(quarters));
    WHILE n > 1 DO
        BEGIN
            sum := Plus(Whole(1), Over(Times(sum, square), Whole(n * (n - 1))));
            n := n - 2
        END;
    IF NOT Odd(quarters) THEN sum := Times(sum, r);
    IF BAND(quarters, 2) <> 0 THEN sum := Negated(sum);
    Wave := Narrow(sum)
END;

FUNCTION RealSin(x: LONGINT): LONGINT;
BEGIN
    RealSin := BXOR(Wave(x, 0), BAND(x, signBit))
END;

FUNCTION RealCos(x: LONGINT): LONGINT;
BEGIN
    RealCos := Wave(x, 1)
END;

FUNCTION RealArctan(x: LONGINT): LONGINT;
CONST tanOfEighth = $3ED413CD; tanOfThreeEighths = $401A827A;   { of pi }
VAR w, angle: Wide;
BEGIN
    RealArctan := x;
    IF Magnitude(x) > infinity THEN EXIT(RealArctan);
    w := Widen(Magnitude(x));
    IF Magnitude(x) < tanOfEighth THEN angle := Whole(0)
    ELSE IF Magnitude(x) < tanOfThreeEighths THEN
        BEGIN angle := Make(piBits, 0, FALSE); w := Over(Plus(w, Whole(-1)), Plus(w, Whole(1))) END
    ELSE
        BEGIN angle := Make(piBits, 1, FALSE); w := Over(Whole(-1), w) END;
    RealArctan := BOR(Narrow(Plus(angle, OddSeries(w, TRUE, 21))), BAND(x, signBit))
END;

FUNCTION Exponential(w: Wide): LONGINT;
VAR doublings, n: INTEGER; sum: Wide;
BEGIN
    IF w.scale > 7 THEN
        BEGIN
            IF w.minus THEN Exponential := 0 ELSE Exponential := infinity;
            EXIT(Exponential)
        END;
    doublings := RealRound(Narrow(Over(w, Make(ln2Bits, 0, FALSE))));
    { ln 2 comes in two parts, so that the first product is exact. }
    w := Plus(w, Times(Whole(-doublings), Make($B1720000, 0, FALSE)));
    w := Plus(w, Times(Whole(-doublings), Make($17F7D1CF, -16, FALSE)));
    sum := Whole(1);
    FOR n := 9 DOWNTO 1 DO sum := Plus(Whole(1), Over(Times(sum, w), Whole(n)));
    sum.scale := sum.scale + doublings;
    Exponential := Narrow(sum)
END;

FUNCTION RealExp(x: LONGINT): LONGINT;
BEGIN
    IF Magnitude(x) > infinity THEN RealExp := x ELSE RealExp := Exponential(Widen(x))
END;

FUNCTION Logarithm(x: LONGINT): Wide;
VAR w: Wide; doublings: INTEGER;
BEGIN
    w := Widen(x);
    doublings := w.scale - Ord(Below(w.bits, rootOf2Bits));
    w.scale := w.scale - doublings;
    w := OddSeries(Over(Plus(w, Whole(-1)), Plus(w, Whole(1))), FALSE, 11);
    w.scale := w.scale + 1;
    Logarithm := Plus(w, Times(Whole(doublings), Make(ln2Bits, 0, FALSE)))
END;

FUNCTION RealLn(x: LONGINT): LONGINT;
BEGIN
    IF Magnitude(x) = 0 THEN RealLn := signBit + infinity
    ELSE IF x < 0 THEN RealLn := notANumber
    ELSE IF x >= infinity THEN RealLn := x
    ELSE RealLn := Narrow(Logarithm(x))
END;

FUNCTION RealPower(x, y: LONGINT): LONGINT;
VAR n, size: LONGINT; isWhole: BOOLEAN; product: Wide;
BEGIN
    n := RealTrunc(y);
    isWhole := RealEqual(RealOf(n), y);
    size := Magnitude(x);
    IF Magnitude(y) = 0 THEN size := one
    ELSE IF (size > infinity) | (Magnitude(y) > infinity) | (x < 0) & (size <> 0) & NOT isWhole THEN size := notANumber
    ELSE IF (size = 0) | (size = infinity) THEN
        BEGIN
            IF y < 0 THEN size := infinity - size
        END
    ELSE IF isWhole & (n >= -32) & (n <= 32) THEN
        BEGIN
            product := Whole(1);
            FOR size := 1 TO Abs(n) DO product := Times(product, Widen(Magnitude(x)));
            IF n < 0 THEN product := Over(Whole(1), product);
            size := Narrow(product)
        END
    ELSE size := Exponential(Times(Logarithm(size), Widen(y)));
    IF isWhole & Odd(n) THEN size := BOR(size, BAND(x, signBit));
    RealPower := size
END;

END.
