{$MODE OBJFPC}{$H-}{$R-}{$Q-}
UNIT UApplePascal;
{ What Apple's Pascal compilers predeclare, and Free Pascal lacks or does
  otherwise. Where a name is one of Free Pascal's own, this one hides it. }

INTERFACE

TYPE
    REAL = Single;
    COMPUTATIONAL = Comp;
    INTERACTIVE = Text;

CONST
    INF = 1.0 / 0.0;
    MAXCOMP = 9223372036854775807.0;
    MINNORMREAL = 1.17549435082228751E-38;
    MINNORMDOUBLE = 2.22507385850720138E-308;
    COMPSECS = 0;
    COMPDATE = '1/1/04';
    COMPTIME = '12:00:00 AM';

{ Halves round away from zero. }
FUNCTION Round(x: Extended): LongInt;
FUNCTION Power(base, exponent: Int64): Int64;
FUNCTION Power(base, exponent: Extended): Extended;

{ These do nothing, or give '', unless all of the part is there. }
FUNCTION Copy(CONST s: ShortString; first, count: SmallInt): ShortString;
PROCEDURE Insert(CONST part: ShortString; VAR s: OpenString; first: SmallInt);
FUNCTION Pos(CONST part, s: ShortString): SmallInt;
FUNCTION TextOf(CONST characters: ARRAY OF Char): AnsiString;

{ What Write prints for s:width, b:width, x:width and x:width:decimals. }
FUNCTION Fit(CONST s: ShortString; width: SmallInt): AnsiString;
FUNCTION Fit(b: Boolean; width: SmallInt): AnsiString;
FUNCTION Floating(x: Double; width: SmallInt = 12): AnsiString;
FUNCTION Fixed(x: Double; width, decimals: SmallInt): AnsiString;
{ From here on, Output shows Macintosh characters as UTF-8. }
PROCEDURE ShowMacRoman;

{ The bit routines work on 32 bits. }
FUNCTION BAND(a, b: LongInt): LongInt; INLINE;
FUNCTION BOR(a, b: LongInt): LongInt; INLINE;
FUNCTION BXOR(a, b: LongInt): LongInt; INLINE;
FUNCTION BNOT(a: LongInt): LongInt; INLINE;
FUNCTION BSL(a, count: LongInt): LongInt;
FUNCTION BSR(a, count: LongInt): LongInt;
FUNCTION BROTL(a, count: LongInt): LongInt;
FUNCTION BROTR(a, count: LongInt): LongInt;
FUNCTION BTST(a, bit: LongInt): Boolean;
PROCEDURE BSET(VAR a: LongInt; bit: LongInt);
PROCEDURE BSET(VAR a: SmallInt; bit: LongInt);
PROCEDURE BCLR(VAR a: LongInt; bit: LongInt);
PROCEDURE BCLR(VAR a: SmallInt; bit: LongInt);
FUNCTION HiWrd(a: LongInt): SmallInt; INLINE;
FUNCTION LoWrd(a: LongInt): SmallInt; INLINE;
{ Between a number and its parts in the order of the 68000's memory, either way. }
FUNCTION HighWordFirst(a: LongInt): LongInt;
FUNCTION HighByteFirst(a: LongInt): LongInt;

{ An address as a LONGINT, and back. Sums, differences and comparisons hold
  within a variable and within the heap, while that is below 128 MB. }
FUNCTION AddressOf(p: Pointer): LongInt;
FUNCTION PointerAt(address: LongInt): Pointer;
{ A lasting copy of a string, for @'text'. }
FUNCTION StringAt(CONST s: ShortString): Pointer;

{ Assigns within a condition, and is TRUE. }
GENERIC FUNCTION Keep<T>(OUT variable: T; CONST value: T): Boolean;

IMPLEMENTATION

FUNCTION Round(x: Extended): LongInt;
BEGIN
    IF x < 0 THEN Result := Trunc(x - 0.5) ELSE Result := Trunc(x + 0.5)
END;

FUNCTION Power(base, exponent: Int64): Int64;
BEGIN
    IF exponent < 0 THEN
        IF Abs(base) = 1 THEN exponent := -exponent ELSE Exit(0);
    Result := 1;
    WHILE exponent > 0 DO
        BEGIN
            IF Odd(exponent) THEN Result := Result * base;
            base := base * base;
            exponent := exponent DIV 2
        END
END;

FUNCTION Power(base, exponent: Extended): Extended;
VAR i: LongInt;
BEGIN
    IF (Frac(exponent) <> 0) OR (Abs(exponent) > 32767) THEN Exit(Exp(exponent * Ln(base)));
    Result := 1;
    FOR i := 1 TO Abs(Trunc(exponent)) DO Result := Result * base;
    IF exponent < 0 THEN Result := 1 / Result
END;

FUNCTION Copy(CONST s: ShortString; first, count: SmallInt): ShortString;
BEGIN
    IF (first < 1) OR (count > Length(s) - first + 1) THEN Result := ''
    ELSE Result := System.Copy(s, first, count)
END;

PROCEDURE Insert(CONST part: ShortString; VAR s: OpenString; first: SmallInt);
BEGIN
    IF (first >= 1) AND (first <= Length(s) + 1) THEN
        s := System.Copy(s, 1, first - 1) + part + System.Copy(s, first, 255)
END;

FUNCTION Pos(CONST part, s: ShortString): SmallInt;
BEGIN
    IF part = '' THEN Result := 1 ELSE Result := System.Pos(part, s)
END;

FUNCTION TextOf(CONST characters: ARRAY OF Char): AnsiString;
BEGIN
    SetString(Result, PChar(@characters), Length(characters))
END;

FUNCTION Padded(CONST s: AnsiString; width: SmallInt): AnsiString;
BEGIN
    Result := s;
    IF width > Length(s) THEN Result := StringOfChar(' ', width - Length(s)) + s
END;

FUNCTION Fit(CONST s: ShortString; width: SmallInt): AnsiString;
BEGIN
    IF width > 0 THEN Result := Padded(System.Copy(s, 1, width), width) ELSE Result := s
END;

FUNCTION Fit(b: Boolean; width: SmallInt): AnsiString;
BEGIN
    IF width < 1 THEN width := 1;
    IF b THEN Result := Fit('TRUE', width) ELSE Result := Fit('FALSE', width)
END;

TYPE
    { A magnitude, exactly: 0.digits times ten to the power of order. }
    Decimal = RECORD
        digits: AnsiString;
        order: LongInt
    END;

PROCEDURE MultiplyAdd(VAR d: Decimal; factor, carry: LongInt);
VAR i: LongInt;
BEGIN
    FOR i := Length(d.digits) DOWNTO 1 DO
        BEGIN
            carry := carry + factor * (Ord(d.digits[i]) - Ord('0'));
            d.digits[i] := Chr(Ord('0') + carry MOD 10);
            carry := carry DIV 10
        END;
    IF carry > 0 THEN
        BEGIN d.digits := Chr(Ord('0') + carry) + d.digits; Inc(d.order) END
END;

{ Halving is multiplying by five and moving the point. }
FUNCTION DecimalOf(x: Double): Decimal;
VAR bits: QWord ABSOLUTE x; exponent, i: LongInt;
BEGIN
    exponent := bits SHR 52 AND $7FF;
    Str(bits AND (QWord(1) SHL 52 - 1) OR QWord(Ord(exponent > 0)) SHL 52, Result.digits);
    Result.order := Length(Result.digits);
    exponent := exponent + Ord(exponent = 0) - 1075;
    FOR i := 1 TO exponent DO MultiplyAdd(Result, 2, 0);
    FOR i := exponent TO -1 DO
        BEGIN MultiplyAdd(Result, 5, 0); Dec(Result.order) END
END;

{ Keeps so many digits, and 19 at most. A tie goes to the even one. }
PROCEDURE RoundTo(VAR d: Decimal; count: LongInt);
VAR up: Boolean; i: LongInt;
BEGIN
    IF count > 19 THEN count := 19;
    IF count >= Length(d.digits) THEN Exit;
    up := (count >= 0) AND (d.digits[count + 1] >= '5');
    IF up AND (d.digits[count + 1] = '5') THEN
        BEGIN
            up := (count > 0) AND Odd(Ord(d.digits[count]));
            FOR i := count + 2 TO Length(d.digits) DO up := up OR (d.digits[i] <> '0')
        END;
    d.digits := System.Copy(d.digits, 1, count);
    MultiplyAdd(d, 1, Ord(up))
END;

{ The digits from number first to number last, with a point after number units. }
FUNCTION Spelled(CONST d: Decimal; first, units, last: LongInt): AnsiString;
VAR i: LongInt;
BEGIN
    Result := '';
    FOR i := first TO last DO
        BEGIN
            IF i = units + 1 THEN Result := Result + '.';
            IF (i >= 1) AND (i <= Length(d.digits)) THEN Result := Result + d.digits[i] ELSE Result := Result + '0'
        END
END;

{ Starts s with the sign, and tells whether digits are to follow. Zero has
  blanks for its point, its decimals and its exponent. }
FUNCTION HasDigits(x: Double; OUT s: AnsiString; decimals, exponentWidth: LongInt): Boolean;
VAR bits: Int64 ABSOLUTE x;
BEGIN
    IF bits < 0 THEN s := '-' ELSE s := ' ';
    bits := bits AND High(Int64);
    IF bits = 0 THEN s := s + '0' + StringOfChar(' ', Ord(decimals > 0) + decimals + exponentWidth)
    ELSE IF bits = $7FF0000000000000 THEN s := s + 'INF'
    ELSE IF bits > $7FF0000000000000 THEN s := ' NAN';
    Result := Length(s) = 1
END;

FUNCTION Within(n, low, high: LongInt): LongInt;
BEGIN
    IF n < low THEN Result := low ELSE IF n > high THEN Result := high ELSE Result := n
END;

FUNCTION Floating(x: Double; width: SmallInt): AnsiString;
CONST signs: ARRAY [Boolean] OF ShortString = ('E+', 'E-');
VAR d: Decimal; decimals: LongInt; exponent: ShortString;
BEGIN
    decimals := Within(width - 7, 0, 73);
    IF HasDigits(x, Result, decimals, 4) THEN
        BEGIN
            d := DecimalOf(x);
            RoundTo(d, decimals + 1);
            Str(Abs(d.order - 1), exponent);
            IF Length(exponent) = 1 THEN exponent := '0' + exponent;
            Result := Result + Spelled(d, 1, 1, decimals + 1) + signs[d.order < 1] + exponent
        END;
    Result := Padded(Result, width)
END;

FUNCTION Fixed(x: Double; width, decimals: SmallInt): AnsiString;
VAR d: Decimal;
BEGIN
    decimals := Within(decimals, 0, 77);
    IF HasDigits(x, Result, decimals, 0) THEN
        BEGIN
            d := DecimalOf(x);
            RoundTo(d, d.order + decimals);
            Result := Result + Spelled(d, Within(d.order, d.order, 1), d.order, d.order + decimals)
        END;
    Result := Padded(Result, width)
END;

CONST
    macRoman: ARRAY [128..255] OF Word = (
        $00C4, $00C5, $00C7, $00C9, $00D1, $00D6, $00DC, $00E1, $00E0, $00E2, $00E4, $00E3, $00E5, $00E7, $00E9, $00E8,
        $00EA, $00EB, $00ED, $00EC, $00EE, $00EF, $00F1, $00F3, $00F2, $00F4, $00F6, $00F5, $00FA, $00F9, $00FB, $00FC,
        $2020, $00B0, $00A2, $00A3, $00A7, $2022, $00B6, $00DF, $00AE, $00A9, $2122, $00B4, $00A8, $2260, $00C6, $00D8,
        $221E, $00B1, $2264, $2265, $00A5, $00B5, $2202, $2211, $220F, $03C0, $222B, $00AA, $00BA, $03A9, $00E6, $00F8,
        $00BF, $00A1, $00AC, $221A, $0192, $2248, $2206, $00AB, $00BB, $2026, $00A0, $00C0, $00C3, $00D5, $0152, $0153,
        $2013, $2014, $201C, $201D, $2018, $2019, $00F7, $25CA, $00FF, $0178, $2044, $20AC, $2039, $203A, $FB01, $FB02,
        $2021, $00B7, $201A, $201E, $2030, $00C2, $00CA, $00C1, $00CB, $00C8, $00CD, $00CE, $00CF, $00CC, $00D3, $00D4,
        $F8FF, $00D2, $00DA, $00DB, $00D9, $0131, $02C6, $02DC, $00AF, $02D8, $02D9, $02DA, $00B8, $02DD, $02DB, $02C7);

VAR sendBytes: PROCEDURE (VAR f: TextRec);

PROCEDURE SendCharacters(VAR f: TextRec);
VAR s: AnsiString; c: Char;

    PROCEDURE Send(b: Byte);
    BEGIN
        IF f.BufPos = f.BufSize THEN sendBytes(f);
        f.BufPtr^[f.BufPos] := Chr(b);
        Inc(f.BufPos)
    END;

    PROCEDURE SendCode(code: Word);
    BEGIN
        IF code < $800 THEN Send($C0 + code SHR 6)
        ELSE BEGIN Send($E0 + code SHR 12); Send($80 + code SHR 6 AND $3F) END;
        Send($80 + code AND $3F)
    END;

BEGIN
    SetString(s, PChar(f.BufPtr), f.BufPos);
    f.BufPos := 0;
    FOR c IN s DO
        IF c >= #128 THEN SendCode(macRoman[Ord(c)])
        ELSE IF (c = #13) AND (Length(LineEnding) = 1) THEN Send(10)
        ELSE Send(Ord(c));
    sendBytes(f)
END;

PROCEDURE ShowMacRoman;
BEGIN
    IF sendBytes = NIL THEN
        WITH TextRec(Output) DO
            BEGIN
                CodePointer(sendBytes) := InOutFunc;
                InOutFunc := @SendCharacters;
                IF FlushFunc <> NIL THEN FlushFunc := @SendCharacters
            END
END;

FUNCTION BAND(a, b: LongInt): LongInt; BEGIN Result := a AND b END;
FUNCTION BOR(a, b: LongInt): LongInt; BEGIN Result := a OR b END;
FUNCTION BXOR(a, b: LongInt): LongInt; BEGIN Result := a XOR b END;
FUNCTION BNOT(a: LongInt): LongInt; BEGIN Result := NOT a END;
FUNCTION BSL(a, count: LongInt): LongInt; BEGIN Result := QWord(DWord(a)) SHL (count AND 63) END;
FUNCTION BSR(a, count: LongInt): LongInt; BEGIN Result := QWord(DWord(a)) SHR (count AND 63) END;
FUNCTION BROTL(a, count: LongInt): LongInt; BEGIN Result := RolDWord(a, count AND 31) END;
FUNCTION BROTR(a, count: LongInt): LongInt; BEGIN Result := RorDWord(a, count AND 31) END;
FUNCTION BTST(a, bit: LongInt): Boolean; BEGIN Result := Odd(BSR(a, bit AND 31)) END;
PROCEDURE BSET(VAR a: LongInt; bit: LongInt); BEGIN a := a OR BSL(1, bit AND 31) END;
PROCEDURE BSET(VAR a: SmallInt; bit: LongInt); BEGIN a := a OR BSL(1, bit AND 31) END;
PROCEDURE BCLR(VAR a: LongInt; bit: LongInt); BEGIN a := a AND NOT BSL(1, bit AND 31) END;
PROCEDURE BCLR(VAR a: SmallInt; bit: LongInt); BEGIN a := a AND NOT BSL(1, bit AND 31) END;
FUNCTION HiWrd(a: LongInt): SmallInt; BEGIN Result := a SHR 16 END;
FUNCTION LoWrd(a: LongInt): SmallInt; BEGIN Result := a END;
FUNCTION HighWordFirst(a: LongInt): LongInt; BEGIN Result := {$IFDEF ENDIAN_LITTLE} RolDWord(a, 16) {$ELSE} a {$ENDIF} END;
FUNCTION HighByteFirst(a: LongInt): LongInt; BEGIN Result := NtoBE(a) END;

{ Addresses that fit a LONGINT stand for themselves. The rest are reached through
  windows, each opened around the first address that needs it. }
CONST windowSize = 1 SHL 28;

VAR
    windows: ARRAY [1..7] OF PtrInt;
    windowCount: LongInt;

FUNCTION AddressOf(p: Pointer): LongInt;
VAR i: LongInt;
BEGIN
    IF PtrInt(p) = LongInt(PtrInt(p)) THEN Exit(PtrInt(p));
    i := 1;
    WHILE (i <= windowCount) AND (PtrUInt(PtrInt(p) - windows[i]) >= windowSize) DO Inc(i);
    IF i > High(windows) THEN RunError(203);
    IF i > windowCount THEN
        BEGIN windowCount := i; windows[i] := PtrInt(p) AND NOT PtrInt($FFFF) - windowSize DIV 2 END;
    Result := i * windowSize + (PtrInt(p) - windows[i])
END;

FUNCTION PointerAt(address: LongInt): Pointer;
VAR i: LongInt;
BEGIN
    i := address DIV windowSize;
    IF (i < 1) OR (i > windowCount) THEN Result := Pointer(PtrInt(address))
    ELSE Result := Pointer(windows[i] + address MOD windowSize)
END;

VAR literals: ARRAY OF PShortString;

FUNCTION StringAt(CONST s: ShortString): Pointer;
VAR known: PShortString;
BEGIN
    FOR known IN literals DO
        IF known^ = s THEN Exit(known);
    New(known);
    known^ := s;
    System.Insert(known, literals, 0);
    Result := known
END;

GENERIC FUNCTION Keep<T>(OUT variable: T; CONST value: T): Boolean;
BEGIN
    variable := value;
    Result := TRUE
END;

END.
