{$R-}
UNIT Decimals;
{ REAL to and from text, exactly. A binary fraction is also a decimal one, since
  halving is multiplying by five and moving the point; so both ways are done
  on a long string of decimal digits, and rounded once. }

INTERFACE

USES Core, Host, Writing, Reading, Reals;

PROCEDURE WriteFloating(VAR f: FileState; x: LONGINT; width: INTEGER);
PROCEDURE WriteFixed(VAR f: FileState; x: LONGINT; width, after: INTEGER);
FUNCTION ReadReal(VAR f: FileState): LONGINT;
FUNCTION PowerOfTen(n: INTEGER): LONGINT;

IMPLEMENTATION

CONST
    widest = 80;        { of a number as it is written }
    mostWritten = 19;   { significant digits; zeros follow them }
    mostRead = 120;     { enough to settle any tie }

TYPE
    { The sum of digit[i] * 10 ** (i + exponent) for i below count. }
    Decimal = RECORD
        count, exponent: INTEGER;
        digit: PACKED ARRAY [0..255] OF 0..255
    END;

PROCEDURE Carry(VAR d: Decimal; n: LONGINT);
BEGIN
    WHILE n <> 0 DO
        BEGIN d.digit[d.count] := n MOD 10; n := n DIV 10; d.count := d.count + 1 END
END;

PROCEDURE MultiplyAdd(VAR d: Decimal; factor, addend: INTEGER);
VAR i: INTEGER; both: LONGINT;
BEGIN
    FOR i := 0 TO d.count - 1 DO
        BEGIN
            both := DivU(MulU(factor, d.digit[i]) + addend, 10);
            d.digit[i] := HiWrd(both);
            addend := LoWrd(both)
        END;
    Carry(d, addend)
END;

PROCEDURE ScaleByTwo(VAR d: Decimal; power: INTEGER);
VAR base, factor, i: INTEGER;
BEGIN
    base := 2;
    IF power < 0 THEN
        BEGIN base := 5; d.exponent := d.exponent + power END;
    factor := 1;
    FOR i := Abs(power) DOWNTO 1 DO
        BEGIN
            factor := factor * base;
            IF (factor > MAXINT DIV 5) | (i = 1) THEN
                BEGIN MultiplyAdd(d, factor, 0); factor := 1 END
        END
END;

{ The number of digits before the point. }
FUNCTION Order(VAR d: Decimal): INTEGER;
BEGIN
    Order := d.count + d.exponent
END;

FUNCTION DigitOf(VAR d: Decimal; power: INTEGER): INTEGER;
BEGIN
    IF (power >= d.exponent) & (power < Order(d)) THEN DigitOf := d.digit[power - d.exponent] ELSE DigitOf := 0
END;

FUNCTION AnyBelow(VAR d: Decimal; power: INTEGER): BOOLEAN;
VAR i: INTEGER;
BEGIN
    AnyBelow := FALSE;
    FOR i := d.exponent TO power - 1 DO
        IF DigitOf(d, i) <> 0 THEN AnyBelow := TRUE
END;

{ The magnitude of x, rounded to a multiple of 10 ** last or to so many
  significant digits, whichever is coarser. }
PROCEDURE ToDecimal(x: LONGINT; VAR d: Decimal; last, significant: INTEGER);
VAR power, next, i: INTEGER; up: BOOLEAN;
BEGIN
    d.count := 0;
    d.exponent := 0;
    Carry(d, Dissect(x, power));
    ScaleByTwo(d, power - 150);
    IF significant > mostWritten THEN significant := mostWritten;
    IF last < Order(d) - significant THEN last := Order(d) - significant;
    IF last <= d.exponent THEN EXIT(ToDecimal);
    next := DigitOf(d, last - 1);
    up := (next > 5) | (next = 5) & (AnyBelow(d, last - 1) | Odd(DigitOf(d, last)));
    FOR i := last TO Order(d) - 1 DO d.digit[i - last] := d.digit[i - d.exponent];
    d.count := Order(d) - last;
    IF d.count < 0 THEN d.count := 0;
    d.exponent := last;
    MultiplyAdd(d, 1, Ord(up))
END;

{ Scales d to an integer of 27 to 31 bits. 1701 / 512 is the logarithm of ten. }
FUNCTION FromDecimal(VAR d: Decimal): LONGINT;
VAR power, i: INTEGER; n: LONGINT;
BEGIN
    IF (d.count = 0) | (Order(d) < -45) THEN FromDecimal := 0
    ELSE IF Order(d) > 39 THEN FromDecimal := infinity
    ELSE
        BEGIN
            power := 230 - (Ord4(Order(d)) * 1701 + 102400) DIV 512;
            ScaleByTwo(d, power);
            n := 0;
            FOR i := Order(d) - 1 DOWNTO 0 DO n := 10 * n + DigitOf(d, i);
            FromDecimal := Assemble(0, BOR(n, Ord(AnyBelow(d, 0))), integerExponent - power)
        END
END;

FUNCTION PowerOfTen(n: INTEGER): LONGINT;
VAR d: Decimal;
BEGIN
    d.count := 1;
    d.digit[0] := 1;
    d.exponent := n - Ord(n = MAXINT);
    PowerOfTen := FromDecimal(d)
END;

PROCEDURE Add(VAR s: Str255; c: CHAR; count: INTEGER);
VAR i: INTEGER;
BEGIN
    FOR i := 1 TO count DO s := Concat(s, c)
END;

PROCEDURE AddDigits(VAR s: Str255; VAR d: Decimal; first, units, after: INTEGER);
VAR i: INTEGER;
BEGIN
    FOR i := first DOWNTO units - after DO
        BEGIN
            IF i = units - 1 THEN Add(s, '.', 1);
            Add(s, Chr(Ord('0') + DigitOf(d, i)), 1)
        END
END;

{ Starts s with the sign, and tells whether digits are to follow. Zero has
  blanks for its point, its fraction and its exponent. }
FUNCTION HasDigits(x: LONGINT; VAR s: Str255; after, exponentWidth: INTEGER): BOOLEAN;
BEGIN
    IF x < 0 THEN s := '-' ELSE s := ' ';
    x := Magnitude(x);
    IF x = 0 THEN
        BEGIN Add(s, '0', 1); Add(s, ' ', Ord(after > 0) + after + exponentWidth) END
    ELSE IF x = infinity THEN s := Concat(s, 'INF')
    ELSE IF x > infinity THEN s := ' NAN';
    HasDigits := Length(s) = 1
END;

PROCEDURE WriteFloating(VAR f: FileState; x: LONGINT; width: INTEGER);
VAR s: Str255; d: Decimal; after, power: INTEGER;
BEGIN
    IF width < 7 THEN after := 0 ELSE IF width > widest THEN after := widest - 7 ELSE after := width - 7;
    IF HasDigits(x, s, after, 4) THEN
        BEGIN
            ToDecimal(x, d, -MAXINT, after + 1);
            power := Order(d) - 1;
            AddDigits(s, d, power, power, after);
            IF power < 0 THEN s := Concat(s, 'E-') ELSE s := Concat(s, 'E+');
            Add(s, Chr(Ord('0') + Abs(power) DIV 10), 1);
            Add(s, Chr(Ord('0') + Abs(power) MOD 10), 1)
        END;
    WriteChars(f, At(@s, 1), Length(s), width)
END;

PROCEDURE WriteFixed(VAR f: FileState; x: LONGINT; width, after: INTEGER);
VAR s: Str255; d: Decimal;
BEGIN
    IF after < 0 THEN after := 0 ELSE IF after > widest - 3 THEN after := widest - 3;
    IF HasDigits(x, s, after, 0) THEN
        BEGIN
            ToDecimal(x, d, -after, mostWritten);
            IF Order(d) > 0 THEN AddDigits(s, d, Order(d) - 1, 0, after) ELSE AddDigits(s, d, 0, 0, after)
        END;
    WriteChars(f, At(@s, 1), Length(s), width)
END;

FUNCTION ReadReal(VAR f: FileState): LONGINT;
VAR d: Decimal; minus, any: BOOLEAN; power: LONGINT;

    PROCEDURE ReadDigits(fractional: BOOLEAN);
    VAR next: INTEGER;
    BEGIN
        WHILE ReadDigit(f, next) DO
            BEGIN
                any := TRUE;
                power := power - Ord(fractional);
                IF d.count < mostRead THEN MultiplyAdd(d, 10, next)
                ELSE
                    BEGIN
                        power := power + 1;
                        IF (next <> 0) & (d.digit[0] = 0) THEN d.digit[0] := 1
                    END
            END
    END;

BEGIN
    minus := ReadSign(f);
    any := FALSE;
    d.count := 0;
    power := 0;
    ReadDigits(FALSE);
    IF f.window = '.' THEN
        BEGIN Advance(f); ReadDigits(TRUE) END;
    IF NOT any THEN lastError := badData
    ELSE IF f.window IN ['E', 'e'] THEN
        BEGIN Advance(f); power := power + ReadInteger(f) END;
    IF power > 999 THEN power := 999 ELSE IF power < -999 THEN power := -999;
    d.exponent := power;
    IF minus THEN ReadReal := signBit + FromDecimal(d) ELSE ReadReal := FromDecimal(d)
END;

END.
