{$R-}
UNIT Host;
{ The platform: all that the library asks of the system, here Linux on a 68000.
  A negative result is an error number. }

INTERFACE

USES Core;

CONST
    standardInput = 0;
    standardOutput = 1;
    standardError = 2;
    lineEnd = 10;
    notOpen = 9;
    alreadyThere = 17;
    badData = 22;

TYPE
    OpenMode = (existing, readOnly, emptied, existingOrNew, onlyNew);
    Origin = (fromStart, fromHere);

PROCEDURE HostExit(status: INTEGER);
FUNCTION HostRead(channel: INTEGER; target: Chars; count: LONGINT): LONGINT;
FUNCTION HostWrite(channel: INTEGER; source: Chars; count: LONGINT): LONGINT;
FUNCTION HostOpen(name: Str255; mode: OpenMode): INTEGER;
FUNCTION HostClose(channel: INTEGER): INTEGER;
FUNCTION HostSeek(channel: INTEGER; offset: LONGINT; whence: Origin): LONGINT;
FUNCTION HostTruncate(channel: INTEGER; size: LONGINT): INTEGER;
FUNCTION HostRemove(name: Str255): INTEGER;
{ The address of so many zeroed bytes, or 0. They cost nothing until touched. }
FUNCTION HostReserve(size: LONGINT): LONGINT;

IMPLEMENTATION

PROCEDURE HostExit(status: INTEGER);
BEGIN
    WHILE TRUE DO status := SysCall(1, status, 0, 0)
END;

FUNCTION HostRead(channel: INTEGER; target: Chars; count: LONGINT): LONGINT;
BEGIN
    HostRead := SysCall(3, channel, Ord4(target), count)
END;

FUNCTION HostWrite(channel: INTEGER; source: Chars; count: LONGINT): LONGINT;
VAR done: LONGINT;
BEGIN
    REPEAT
        done := SysCall(4, channel, Ord4(source), count);
        source := Chars(Ord4(source) + done);
        count := count - done
    UNTIL (count = 0) | (done <= 0);
    HostWrite := done
END;

{ Makes a system call whose first argument is a path. }
FUNCTION WithPath(number: INTEGER; VAR name: Str255; flags: INTEGER): INTEGER;
CONST readWriteForAll = 438;
VAR count: INTEGER;
BEGIN
    count := Length(name);
    MoveUp(@name, At(@name, 1), count);
    name[count] := Chr(0);
    WithPath := SysCall(number, Ord4(@name), flags, readWriteForAll)
END;

FUNCTION HostOpen(name: Str255; mode: OpenMode): INTEGER;
CONST readWrite = 2; create = $40; exclusive = $80; truncate = $200;
VAR flags: INTEGER;
BEGIN
    flags := 0;
    CASE mode OF
        existing: flags := readWrite;
        emptied: flags := readWrite + create + truncate;
        existingOrNew: flags := readWrite + create;
        onlyNew: flags := readWrite + create + exclusive
    END;
    HostOpen := WithPath(5, name, flags)
END;

FUNCTION HostClose(channel: INTEGER): INTEGER;
BEGIN
    HostClose := SysCall(6, channel, 0, 0)
END;

FUNCTION HostSeek(channel: INTEGER; offset: LONGINT; whence: Origin): LONGINT;
BEGIN
    HostSeek := SysCall(19, channel, offset, Ord(whence))
END;

FUNCTION HostTruncate(channel: INTEGER; size: LONGINT): INTEGER;
BEGIN
    HostTruncate := SysCall(93, channel, size, 0)
END;

FUNCTION HostRemove(name: Str255): INTEGER;
BEGIN
    HostRemove := WithPath(10, name, 0)
END;

FUNCTION HostReserve(size: LONGINT): LONGINT;
CONST brk = 45;
VAR start: LONGINT;
BEGIN
    start := BAND(SysCall(brk, 0, 0, 0) + 7, -8);
    IF SysCall(brk, start + size, 0, 0) <> start + size THEN start := 0;
    HostReserve := start
END;

END.
