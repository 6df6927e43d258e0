{$R-}
UNIT Reading;
{ The window of a file, and Read on text files. The window is filled only when
  somebody looks at it, so a prompt appears before the program waits. }

INTERFACE

USES Core, Host, Writing;

PROCEDURE Fill(VAR f: FileState);
{ The offset of the window in f, which may move before it is used. }
FUNCTION WindowOf(VAR f: FileState): INTEGER;
PROCEDURE Advance(VAR f: FileState);
FUNCTION AtEndOfFile(VAR f: FileState): BOOLEAN;
FUNCTION AtEndOfLine(VAR f: FileState): BOOLEAN;
FUNCTION KeyWaits: BOOLEAN;

{ Skips blanks and a sign, and tells whether it was a minus. }
FUNCTION ReadSign(VAR f: FileState): BOOLEAN;
FUNCTION ReadDigit(VAR f: FileState; VAR digit: INTEGER): BOOLEAN;
FUNCTION ReadChar(VAR f: FileState): CHAR;
FUNCTION ReadInteger(VAR f: FileState): LONGINT;
PROCEDURE ReadString(VAR f: FileState; s: Chars; max: INTEGER);
PROCEDURE ReadChars(VAR f: FileState; target: Chars; count: INTEGER);
PROCEDURE ReadLine(VAR f: FileState);

IMPLEMENTATION

CONST
    noByte = -1;
    tab = 9;
    return = 13;

FUNCTION NextByte(VAR f: FileState): INTEGER;
BEGIN
    IF f.next >= f.buffered THEN
        BEGIN
            f.next := 0;
            f.buffered := HostRead(f.channel, @f.buffer, bufferSize);
            Note(f.buffered)
        END;
    NextByte := noByte;
    IF f.next < f.buffered THEN
        BEGIN NextByte := Ord(f.buffer[f.next]); f.next := f.next + 1 END
END;

{ Reads the rest of the UTF-8 sequence that begins with lead. }
FUNCTION Decode(VAR f: FileState; lead: INTEGER): INTEGER;
VAR more, i, c: INTEGER; code: LONGINT;
BEGIN
    more := 1 + Ord(lead >= $E0) + Ord(lead >= $F0);
    code := BAND(lead, BSR($3F, more));
    FOR i := 1 TO more DO
        BEGIN
            c := NextByte(f);
            IF BAND(c, $C0) <> $80 THEN
                BEGIN
                    IF c <> noByte THEN f.next := f.next - 1;
                    Decode := lead;
                    EXIT(Decode)
                END;
            code := BSL(code, 6) + BAND(c, $3F)
        END;
    Decode := Ord('?');
    FOR i := 0 TO 127 DO
        IF BAND(UnicodeTable^[i], $0FFFF) = code THEN Decode := 128 + i
END;

{ A line ends with a return, a line feed or both. }
PROCEDURE FillText(VAR f: FileState);
VAR c: INTEGER;
BEGIN
    c := NextByte(f);
    IF f.afterReturn & (c = lineEnd) THEN c := NextByte(f);
    IF f.console & (c >= $C0) THEN c := Decode(f, c);
    f.afterReturn := c = return;
    f.atEOF := c = noByte;
    f.atEOLn := f.atEOF | (c = return) | (c = lineEnd);
    IF f.atEOLn THEN f.window := ' ' ELSE f.window := Chr(c)
END;

PROCEDURE Fill(VAR f: FileState);
VAR got: LONGINT;
BEGIN
    IF f.mark <> openMark THEN
        BEGIN lastError := notOpen; f.atEOF := TRUE; f.atEOLn := TRUE END
    ELSE IF NOT f.filled THEN
        BEGIN
            f.filled := TRUE;
            IF f.itemSize = 0 THEN FillText(f)
            ELSE
                BEGIN
                    got := HostRead(f.channel, @f.window, f.itemSize);
                    Note(got);
                    f.atEOF := got < f.itemSize
                END
        END
END;

FUNCTION WindowOf(VAR f: FileState): INTEGER;
BEGIN
    Fill(f);
    f.justSought := FALSE;
    WindowOf := SizeOf(f) - SizeOf(f.window)
END;

PROCEDURE Advance(VAR f: FileState);
BEGIN
    Fill(f);
    IF NOT f.atEOF THEN f.filled := FALSE
END;

FUNCTION AtEndOfFile(VAR f: FileState): BOOLEAN;
BEGIN
    Fill(f);
    AtEndOfFile := f.atEOF
END;

FUNCTION AtEndOfLine(VAR f: FileState): BOOLEAN;
BEGIN
    Fill(f);
    AtEndOfLine := f.atEOLn
END;

FUNCTION KeyWaits: BOOLEAN;
BEGIN
    KeyWaits := NOT AtEndOfFile(standardIn)
END;

FUNCTION ReadChar(VAR f: FileState): CHAR;
BEGIN
    ReadChar := ' ';
    IF IsOpen(f) THEN
        BEGIN Advance(f); ReadChar := f.window END
END;

FUNCTION ReadSign(VAR f: FileState): BOOLEAN;
BEGIN
    lastError := 0;
    WHILE NOT AtEndOfFile(f) & (f.window IN [' ', Chr(tab)]) DO Advance(f);
    ReadSign := f.window = '-';
    IF f.window IN ['+', '-'] THEN Advance(f)
END;

FUNCTION ReadDigit(VAR f: FileState; VAR digit: INTEGER): BOOLEAN;
BEGIN
    ReadDigit := FALSE;
    IF NOT AtEndOfLine(f) & (f.window IN ['0'..'9']) THEN
        BEGIN
            digit := Ord(f.window) - Ord('0');
            Advance(f);
            ReadDigit := TRUE
        END
END;

FUNCTION ReadInteger(VAR f: FileState): LONGINT;
VAR minus, any: BOOLEAN; n: LONGINT; digit: INTEGER;
BEGIN
    minus := ReadSign(f);
    n := 0;
    any := FALSE;
    WHILE ReadDigit(f, digit) DO
        BEGIN n := 10 * n + digit; any := TRUE END;
    IF NOT any & (lastError = 0) THEN lastError := badData;
    IF minus THEN n := -n;
    ReadInteger := n
END;

FUNCTION ReadUpTo(VAR f: FileState; target: Chars; max: INTEGER): INTEGER;
VAR count: INTEGER;
BEGIN
    lastError := 0;
    count := 0;
    WHILE (count < max) & NOT AtEndOfLine(f) DO
        BEGIN
            target^[count] := f.window;
            count := count + 1;
            Advance(f)
        END;
    ReadUpTo := count
END;

PROCEDURE ReadString(VAR f: FileState; s: Chars; max: INTEGER);
BEGIN
    s^[0] := Chr(ReadUpTo(f, At(s, 1), max))
END;

PROCEDURE ReadChars(VAR f: FileState; target: Chars; count: INTEGER);
VAR i: INTEGER;
BEGIN
    FOR i := ReadUpTo(f, target, count) TO count - 1 DO target^[i] := ' '
END;

PROCEDURE ReadLine(VAR f: FileState);
BEGIN
    WHILE NOT AtEndOfLine(f) DO Advance(f);
    Advance(f)
END;

END.
