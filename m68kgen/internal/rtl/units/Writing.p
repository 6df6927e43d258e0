{$R-}
UNIT Writing;
{ The file variable, and Write on text files. Nothing that is written waits in
  a buffer, so nothing is lost when a program crashes or forgets to close. }

INTERFACE

USES Core, Host;

CONST
    openMark = $4F70656E;   { file variables start as garbage, which this is unlikely to be }
    bufferSize = 512;

TYPE
    { An untyped file has only the first 80 bytes. The window, f^, is at 600
      and as long as an item. }
    FileState = RECORD
        mark: LONGINT;
        channel: INTEGER;
        itemSize: INTEGER;  { 0 for text }
        console: BOOLEAN;   { speaks UTF-8 }
        filled: BOOLEAN;    { the window and the next two fields are up to date }
        atEOF, atEOLn: BOOLEAN;
        afterReturn: BOOLEAN;
        justSought: BOOLEAN;
        name: STRING[65];
        next, buffered: INTEGER;
        buffer: PACKED ARRAY [0..515] OF CHAR;
        window: CHAR
    END;
    Numeral = PACKED ARRAY [0..11] OF CHAR;

VAR
    standardIn, standardOut: FileState;
    lastError: INTEGER;

PROCEDURE OpenConsole(VAR f: FileState; which: INTEGER);
PROCEDURE Start;
{ Sets IOResult. }
FUNCTION IsOpen(VAR f: FileState): BOOLEAN;
PROCEDURE Note(result: LONGINT);
FUNCTION InOutResult: INTEGER;

{ Puts n at the end of digits, and returns the index of its first character. }
FUNCTION Spell(n: LONGINT; VAR digits: Numeral): INTEGER;
PROCEDURE Emit(VAR f: FileState; source: Chars; count: LONGINT);
PROCEDURE WriteChars(VAR f: FileState; source: Chars; count, width: INTEGER);
PROCEDURE WriteString(VAR f: FileState; source: Chars; count, width: INTEGER);
PROCEDURE WriteChar(VAR f: FileState; c: CHAR; width: INTEGER);
PROCEDURE WriteInteger(VAR f: FileState; n: LONGINT; width: INTEGER);
PROCEDURE WriteBoolean(VAR f: FileState; b: BOOLEAN; width: INTEGER);
PROCEDURE WriteLine(VAR f: FileState);
PROCEDURE MoveCursor(x, y: INTEGER);

IMPLEMENTATION

PROCEDURE OpenConsole(VAR f: FileState; which: INTEGER);
BEGIN
    f.mark := openMark;
    f.channel := which;
    f.console := TRUE;
    IF which <> standardInput THEN
        BEGIN f.filled := TRUE; f.atEOF := TRUE; f.atEOLn := TRUE END
END;

PROCEDURE Start;
BEGIN
    OpenConsole(standardIn, standardInput);
    OpenConsole(standardOut, standardOutput)
END;

FUNCTION IsOpen(VAR f: FileState): BOOLEAN;
BEGIN
    IF f.mark = openMark THEN lastError := 0 ELSE lastError := notOpen;
    IsOpen := lastError = 0
END;

PROCEDURE Note(result: LONGINT);
BEGIN
    IF result < 0 THEN lastError := -result
END;

FUNCTION InOutResult: INTEGER;
BEGIN
    InOutResult := lastError
END;

PROCEDURE Emit(VAR f: FileState; source: Chars; count: LONGINT);
BEGIN
    IF IsOpen(f) & (count > 0) THEN Note(HostWrite(f.channel, source, count))
END;

PROCEDURE Pad(VAR f: FileState; count: INTEGER);
BEGIN
    WHILE count > 0 DO
        BEGIN
            IF count < 16 THEN Emit(f, At(@'                ', 1), count)
            ELSE Emit(f, At(@'                ', 1), 16);
            count := count - 16
        END
END;

PROCEDURE EmitUnicode(VAR f: FileState; code: INTEGER);
VAR bytes: PACKED ARRAY [0..3] OF CHAR;
BEGIN
    bytes[0] := Chr($E0 + BSR(code, 12));
    bytes[1] := Chr($80 + BAND(BSR(code, 6), $3F));
    bytes[2] := Chr($80 + BAND(code, $3F));
    IF Below(BAND(code, $0FFFF), $800) THEN
        BEGIN
            bytes[1] := Chr(Ord(bytes[1]) + $40);
            Emit(f, At(@bytes, 1), 2)
        END
    ELSE Emit(f, @bytes, 3)
END;

PROCEDURE WriteChars(VAR f: FileState; source: Chars; count, width: INTEGER);
CONST return = 13;
VAR plain, i, c: INTEGER;
BEGIN
    IF width > count THEN Pad(f, width - count);
    plain := 0;
    IF f.console THEN
        FOR i := 0 TO count - 1 DO
            BEGIN
                c := Ord(source^[i]);
                IF (c >= 128) | (c = return) THEN
                    BEGIN
                        Emit(f, At(source, plain), i - plain);
                        plain := i + 1;
                        IF c = return THEN WriteLine(f) ELSE EmitUnicode(f, UnicodeTable^[c - 128])
                    END
            END;
    Emit(f, At(source, plain), count - plain)
END;

PROCEDURE WriteString(VAR f: FileState; source: Chars; count, width: INTEGER);
BEGIN
    IF (width > 0) & (width < count) THEN count := width;
    WriteChars(f, source, count, width)
END;

PROCEDURE WriteChar(VAR f: FileState; c: CHAR; width: INTEGER);
BEGIN
    WriteChars(f, At(@c, 1), 1, width)
END;

FUNCTION Spell(n: LONGINT; VAR digits: Numeral): INTEGER;
VAR first: INTEGER; rest, high, low: LONGINT;
BEGIN
    first := SizeOf(Numeral);
    rest := Abs(n);
    REPEAT
        high := 0;
        IF HiWrd(rest) <> 0 THEN high := DivU(BSR(rest, 16), 10);
        low := DivU(BAND(high, $FFFF0000) + BAND(rest, $0FFFF), 10);
        rest := BSL(high, 16) + BAND(low, $0FFFF);
        first := first - 1;
        digits[first] := Chr(Ord('0') + HiWrd(low))
    UNTIL rest = 0;
    IF n < 0 THEN
        BEGIN first := first - 1; digits[first] := '-' END;
    Spell := first
END;

PROCEDURE WriteInteger(VAR f: FileState; n: LONGINT; width: INTEGER);
VAR digits: Numeral; first, count: INTEGER;
BEGIN
    first := Spell(n, digits);
    count := SizeOf(Numeral) - first;
    IF width > count THEN Pad(f, width - count);
    Emit(f, At(@digits, first), count)
END;

PROCEDURE WriteBoolean(VAR f: FileState; b: BOOLEAN; width: INTEGER);
BEGIN
    IF width < 1 THEN width := 1;
    IF b THEN WriteString(f, At(@'TRUE', 1), 4, width) ELSE WriteString(f, At(@'FALSE', 1), 5, width)
END;

PROCEDURE WriteLine(VAR f: FileState);
VAR c: INTEGER;
BEGIN
    c := lineEnd;
    Emit(f, At(@c, 1), 1)
END;

PROCEDURE MoveCursor(x, y: INTEGER);
BEGIN
    Write(Chr(27), '[', y + 1:1, ';', x + 1:1, 'H')
END;

END.
