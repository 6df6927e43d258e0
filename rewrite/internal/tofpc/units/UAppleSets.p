{$MODE OBJFPC}{$R-}{$Q-}
UNIT UAppleSets;
{ Sets with elements above 255, which Free Pascal does not have. }

INTERFACE

TYPE
    SmallSet = SET OF 0..255;
    LargeSet = RECORD
        parts: ARRAY [0..15] OF SmallSet
    END;

{ [a, b] and [low..high]. }
FUNCTION Members(CONST elements: ARRAY OF LongInt): LargeSet;
FUNCTION Span(low, high: LongInt): LargeSet;
FUNCTION Widened(CONST s: SmallSet): LargeSet;
{ The elements up to 255. }
FUNCTION Narrowed(CONST s: LargeSet): SmallSet;

OPERATOR + (CONST a, b: LargeSet): LargeSet;
OPERATOR - (CONST a, b: LargeSet): LargeSet;
OPERATOR * (CONST a, b: LargeSet): LargeSet;
OPERATOR = (CONST a, b: LargeSet): Boolean;
OPERATOR <= (CONST a, b: LargeSet): Boolean;
OPERATOR >= (CONST a, b: LargeSet): Boolean;
OPERATOR IN (n: LongInt; CONST s: LargeSet): Boolean;

IMPLEMENTATION

CONST highest = 4095;

PROCEDURE Add(VAR s: LargeSet; n: LongInt);
BEGIN
    IF (n >= 0) AND (n <= highest) THEN Include(s.parts[n DIV 256], n MOD 256)
END;

FUNCTION Members(CONST elements: ARRAY OF LongInt): LargeSet;
VAR n: LongInt;
BEGIN
    Result := Default(LargeSet);
    FOR n IN elements DO Add(Result, n)
END;

FUNCTION Span(low, high: LongInt): LargeSet;
VAR n: LongInt;
BEGIN
    Result := Default(LargeSet);
    IF low < 0 THEN low := 0;
    IF high > highest THEN high := highest;
    FOR n := low TO high DO Add(Result, n)
END;

FUNCTION Narrowed(CONST s: LargeSet): SmallSet;
BEGIN
    Result := s.parts[0]
END;

FUNCTION Widened(CONST s: SmallSet): LargeSet;
BEGIN
    Result := Default(LargeSet);
    Result.parts[0] := s
END;

OPERATOR + (CONST a, b: LargeSet): LargeSet;
VAR i: LongInt;
BEGIN
    FOR i := 0 TO High(a.parts) DO Result.parts[i] := a.parts[i] + b.parts[i]
END;

OPERATOR - (CONST a, b: LargeSet): LargeSet;
VAR i: LongInt;
BEGIN
    FOR i := 0 TO High(a.parts) DO Result.parts[i] := a.parts[i] - b.parts[i]
END;

OPERATOR * (CONST a, b: LargeSet): LargeSet;
BEGIN
    Result := a - (a - b)
END;

OPERATOR = (CONST a, b: LargeSet): Boolean;
BEGIN
    Result := CompareByte(a, b, SizeOf(a)) = 0
END;

OPERATOR <= (CONST a, b: LargeSet): Boolean;
BEGIN
    Result := a + b = b
END;

OPERATOR >= (CONST a, b: LargeSet): Boolean;
BEGIN
    Result := b <= a
END;

OPERATOR IN (n: LongInt; CONST s: LargeSet): Boolean;
BEGIN
    Result := (n >= 0) AND (n <= highest) AND (n MOD 256 IN s.parts[n DIV 256])
END;

END.
