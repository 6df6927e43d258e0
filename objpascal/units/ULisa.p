UNIT ULisa;
{ Stands in for the routines that Lisa Pascal predeclares and MPW Pascal lacks
  or restricts. }

INTERFACE

{ FillChar, ScanEq and ScanNe for the bytes at any address. }
PROCEDURE FillBytes(first: UNIV LONGINT; count: LONGINT; value: CHAR);
FUNCTION ScanEqBytes(limit: INTEGER; value: CHAR; first: UNIV LONGINT): INTEGER;
FUNCTION ScanNeBytes(limit: INTEGER; value: CHAR; first: UNIV LONGINT): INTEGER;

FUNCTION PwrOfTen(exponent: INTEGER): REAL;

{ These drive the Lisa's devices. Supply them if the program calls them. }
PROCEDURE GotoXY(x, y: INTEGER);
FUNCTION KeyPress: BOOLEAN;
PROCEDURE UnitRead(device: INTEGER; buffer: UNIV LONGINT; count, block, mode: INTEGER);
PROCEDURE UnitWrite(device: INTEGER; buffer: UNIV LONGINT; count, block, mode: INTEGER);
PROCEDURE UnitClear(device: INTEGER);
PROCEDURE UnitStatus(device: INTEGER; buffer: UNIV LONGINT; control: INTEGER);
FUNCTION UnitBusy(device: INTEGER): BOOLEAN;

IMPLEMENTATION

{$R-}

TYPE
    Bytes = PACKED ARRAY [0..32766] OF CHAR;

PROCEDURE FillBytes(first: UNIV LONGINT; count: LONGINT; value: CHAR);
    VAR at: ^Bytes;
BEGIN
    at := POINTER(first);
    FillChar(at^, count, value);
END;

FUNCTION ScanEqBytes(limit: INTEGER; value: CHAR; first: UNIV LONGINT): INTEGER;
    VAR at: ^Bytes;
BEGIN
    at := POINTER(first);
    ScanEqBytes := ScanEq(limit, value, at^);
END;

FUNCTION ScanNeBytes(limit: INTEGER; value: CHAR; first: UNIV LONGINT): INTEGER;
    VAR at: ^Bytes;
BEGIN
    at := POINTER(first);
    ScanNeBytes := ScanNe(limit, value, at^);
END;

{ A table, since repeated multiplication would round more than once. }
FUNCTION PwrOfTen(exponent: INTEGER): REAL;
BEGIN
    CASE exponent OF
        0: PwrOfTen := 1E0; 1: PwrOfTen := 1E1; 2: PwrOfTen := 1E2; 3: PwrOfTen := 1E3;
        4: PwrOfTen := 1E4; 5: PwrOfTen := 1E5; 6: PwrOfTen := 1E6; 7: PwrOfTen := 1E7;
        8: PwrOfTen := 1E8; 9: PwrOfTen := 1E9; 10: PwrOfTen := 1E10; 11: PwrOfTen := 1E11;
        12: PwrOfTen := 1E12; 13: PwrOfTen := 1E13; 14: PwrOfTen := 1E14; 15: PwrOfTen := 1E15;
        16: PwrOfTen := 1E16; 17: PwrOfTen := 1E17; 18: PwrOfTen := 1E18; 19: PwrOfTen := 1E19;
        20: PwrOfTen := 1E20; 21: PwrOfTen := 1E21; 22: PwrOfTen := 1E22; 23: PwrOfTen := 1E23;
        24: PwrOfTen := 1E24; 25: PwrOfTen := 1E25; 26: PwrOfTen := 1E26; 27: PwrOfTen := 1E27;
        28: PwrOfTen := 1E28; 29: PwrOfTen := 1E29; 30: PwrOfTen := 1E30; 31: PwrOfTen := 1E31;
        32: PwrOfTen := 1E32; 33: PwrOfTen := 1E33; 34: PwrOfTen := 1E34; 35: PwrOfTen := 1E35;
        36: PwrOfTen := 1E36; 37: PwrOfTen := 1E37;
        OTHERWISE PwrOfTen := 0;
    END;
END;

PROCEDURE GotoXY; EXTERNAL;
FUNCTION KeyPress; EXTERNAL;
PROCEDURE UnitRead; EXTERNAL;
PROCEDURE UnitWrite; EXTERNAL;
PROCEDURE UnitClear; EXTERNAL;
PROCEDURE UnitStatus; EXTERNAL;
FUNCTION UnitBusy; EXTERNAL;

END.
