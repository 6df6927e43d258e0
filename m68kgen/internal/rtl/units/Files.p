{$R-}
UNIT Files;
{ Opening and closing, and the files of items and of blocks. }

INTERFACE

USES Core, Host, Writing, Reading;

CONST untyped = -1;     { as an item size }

{ With an empty name these start an open file afresh, or make a nameless one. }
PROCEDURE ResetFile(VAR f: FileState; name: Str255; itemSize: INTEGER);
PROCEDURE RewriteFile(VAR f: FileState; name: Str255; itemSize: INTEGER);
PROCEDURE OpenFile(VAR f: FileState; name: Str255; itemSize: INTEGER);
PROCEDURE CloseFile(VAR f: FileState; option: INTEGER);

PROCEDURE GetItem(VAR f: FileState);
PROCEDURE PutItem(VAR f: FileState);
PROCEDURE SeekItem(VAR f: FileState; index: LONGINT);
{ Moves count pieces of so many bytes, from piece number first on, or from
  where the file stands if that is negative. Returns how many were moved. }
FUNCTION Transfer(VAR f: FileState; data: Chars; count, first: LONGINT; piece: INTEGER; outward: BOOLEAN): LONGINT;

IMPLEMENTATION

PROCEDURE Moved(VAR f: FileState);
BEGIN
    f.filled := f.itemSize = untyped;
    f.atEOF := FALSE;
    f.atEOLn := FALSE;
    f.afterReturn := FALSE;
    f.justSought := FALSE;
    IF f.itemSize = 0 THEN
        BEGIN f.next := 0; f.buffered := 0 END
END;

{ An untyped file has no window, so it tries a byte to see whether it has ended. }
PROCEDURE Probe(VAR f: FileState);
VAR byte: INTEGER;
BEGIN
    f.atEOF := HostRead(f.channel, @byte, 1) < 1;
    IF NOT f.atEOF THEN Note(HostSeek(f.channel, -1, fromHere))
END;

FUNCTION IsConsole(name: Str255): BOOLEAN;
VAR i: INTEGER;
BEGIN
    FOR i := 1 TO Length(name) DO
        IF name[i] IN ['a'..'z'] THEN name[i] := Chr(Ord(name[i]) - 32);
    IsConsole := (name = '-CONSOLE') | (name = '-KEYBOARD') | (name = 'DEV:CONSOLE')
END;

FUNCTION OpenNameless: INTEGER;
VAR name: Str255; channel: INTEGER;
BEGIN
    name := '.scratch';
    REPEAT
        name := Concat(name, '0');
        channel := HostOpen(name, onlyNew)
    UNTIL (channel <> -alreadyThere) | (Length(name) = 255);
    IF channel >= 0 THEN Note(HostRemove(name));
    OpenNameless := channel
END;

PROCEDURE Attach(VAR f: FileState; VAR name: Str255; itemSize: INTEGER; mode: OpenMode);
BEGIN
    CloseFile(f, 0);
    lastError := 0;
    f.itemSize := itemSize;
    f.console := FALSE;
    f.name := '';
    IF Length(name) < SizeOf(f.name) THEN f.name := name;
    Moved(f);
    IF IsConsole(name) THEN
        BEGIN
            IF mode = existing THEN OpenConsole(f, standardInput) ELSE OpenConsole(f, standardOutput);
            EXIT(Attach)
        END;
    IF (name = '') & (mode <> existing) THEN f.channel := OpenNameless
    ELSE f.channel := HostOpen(name, mode);
    IF (f.channel < 0) & (mode = existing) THEN f.channel := HostOpen(name, readOnly);
    Note(f.channel);
    IF f.channel >= 0 THEN f.mark := openMark
END;

PROCEDURE Prepare(VAR f: FileState; VAR name: Str255; itemSize: INTEGER; mode: OpenMode);
BEGIN
    IF (name <> '') | NOT IsOpen(f) THEN Attach(f, name, itemSize, mode)
    ELSE IF NOT f.console THEN
        BEGIN
            Note(HostSeek(f.channel, 0, fromStart));
            IF mode = emptied THEN Note(HostTruncate(f.channel, 0));
            Moved(f)
        END;
    IF (f.mark = openMark) & (itemSize = untyped) & NOT f.console THEN Probe(f)
END;

PROCEDURE ResetFile(VAR f: FileState; name: Str255; itemSize: INTEGER);
BEGIN
    Prepare(f, name, itemSize, existing)
END;

PROCEDURE RewriteFile(VAR f: FileState; name: Str255; itemSize: INTEGER);
BEGIN
    Prepare(f, name, itemSize, emptied);
    f.filled := TRUE;
    f.atEOF := TRUE;
    f.atEOLn := TRUE
END;

PROCEDURE OpenFile(VAR f: FileState; name: Str255; itemSize: INTEGER);
BEGIN
    Prepare(f, name, itemSize, existingOrNew)
END;

PROCEDURE CloseFile(VAR f: FileState; option: INTEGER);
CONST purge = 2; crunch = 3;
BEGIN
    IF IsOpen(f) & NOT f.console THEN
        BEGIN
            IF (option = crunch) & (f.itemSize <> 0) THEN
                Note(HostTruncate(f.channel, HostSeek(f.channel, 0, fromHere)));
            Note(HostClose(f.channel));
            IF option = purge THEN Note(HostRemove(f.name))
        END;
    f.mark := 0
END;

{ A Get straight after a Seek fetches the item that was sought, as on a Lisa.
  Looking at the window does so too, as in MPW. }
PROCEDURE GetItem(VAR f: FileState);
BEGIN
    lastError := 0;
    IF NOT f.justSought THEN Advance(f);
    f.justSought := FALSE;
    IF f.itemSize > 0 THEN Fill(f)
END;

PROCEDURE PutItem(VAR f: FileState);
BEGIN
    IF NOT IsOpen(f) THEN EXIT(PutItem);
    IF f.itemSize = 0 THEN WriteChar(f, f.window, 1)
    ELSE
        BEGIN
            IF f.filled & NOT f.atEOF THEN Note(HostSeek(f.channel, -f.itemSize, fromHere));
            Emit(f, @f.window, f.itemSize);
            f.filled := f.filled & f.atEOF;
            f.justSought := FALSE
        END
END;

PROCEDURE SeekItem(VAR f: FileState; index: LONGINT);
BEGIN
    IF NOT IsOpen(f) THEN EXIT(SeekItem);
    IF f.itemSize > 0 THEN index := index * f.itemSize;
    Note(HostSeek(f.channel, index, fromStart));
    Moved(f);
    f.justSought := TRUE
END;

FUNCTION Transfer(VAR f: FileState; data: Chars; count, first: LONGINT; piece: INTEGER; outward: BOOLEAN): LONGINT;
VAR size: LONGINT;
BEGIN
    Transfer := 0;
    IF NOT IsOpen(f) | (count <= 0) THEN EXIT(Transfer);
    IF first >= 0 THEN Note(HostSeek(f.channel, first * piece, fromStart));
    size := count * piece;
    IF outward THEN Note(HostWrite(f.channel, data, size))
    ELSE
        BEGIN size := HostRead(f.channel, data, size); Note(size) END;
    IF lastError <> 0 THEN EXIT(Transfer);
    count := (size + piece - 1) DIV piece;
    FillChar(Chars(Ord4(data) + size)^, count * piece - size, Chr(0));
    IF NOT f.console THEN Probe(f);
    Transfer := count
END;

END.
