{$R-}
UNIT Handles;
{ The heap of objects, whose blocks move. A handle is the address of a cell,
  and the cell's first word is the master pointer to the block.

      base                top      limit         lowestCell     end
      | blocks, live and dead | ... | room to grow | cells |

  A block is taken from the top. When that reaches the limit, the live blocks
  slide down over the dead, and the limit is set to leave plenty of room.
  New blocks hold zeros, so a program that forgets a field behaves alike each time. }

INTERFACE

USES Core, Host;

TYPE
    Handle = ^Cell;
    Cell = RECORD
        master: LONGINT;            { 0 once disposed of, so that a use shows }
        CASE BOOLEAN OF
            TRUE: (size: LONGINT);
            FALSE: (next: Handle)
    END;

{ As on a Macintosh. }
FUNCTION NewHandle(size: LONGINT): Handle;
PROCEDURE DisposeHandle(h: Handle);
PROCEDURE DisposHandle(h: Handle);
FUNCTION GetHandleSize(h: Handle): LONGINT;
PROCEDURE SetHandleSize(h: Handle; size: LONGINT);
FUNCTION HandToHand(VAR h: Handle): INTEGER;
PROCEDURE HLock(h: Handle);
PROCEDURE HUnlock(h: Handle);
FUNCTION MemError: INTEGER;

{ Moves every block that is not locked, and spoils the place where it was. }
PROCEDURE Shake;

IMPLEMENTATION

CONST
    capacity = $2000000;
    leastRoom = $10000;
    memFullErr = -108;
    nilHandleErr = -109;

    { The long word before a block is its handle, or if it is dead its span,
      plus these flags. }
    headerSize = 4;
    dead = 1;
    locked = 2;
    flags = 3;
    spoiled = $A5A5A5A5;    { odd, so no pointer, and as no class's tag }

TYPE Long = ^LONGINT;

VAR
    base, top, limit, lowestCell: LONGINT;
    { A cell is not reused before the next compaction, so a stale handle is
      likely to be caught. }
    spareCells, restingCells: Handle;
    lastResult: INTEGER;

FUNCTION SpanFor(size: LONGINT): LONGINT;
BEGIN
    SpanFor := BAND(size + headerSize + 3, -4)
END;

FUNCTION SpanAt(block: LONGINT): LONGINT;
VAR header: LONGINT;
BEGIN
    header := Long(block)^;
    IF Odd(header) THEN SpanAt := header - dead ELSE SpanAt := SpanFor(Handle(BAND(header, -4))^.size)
END;

PROCEDURE CopyLongs(source, target, size: LONGINT);
BEGIN
    WHILE size > 0 DO
        BEGIN
            Long(target)^ := Long(source)^;
            source := source + 4;
            target := target + 4;
            size := size - 4
        END
END;

PROCEDURE FillLongs(target, size, pattern: LONGINT);
BEGIN
    WHILE size > 0 DO
        BEGIN Long(target)^ := pattern; target := target + 4; size := size - 4 END
END;

PROCEDURE Relocate(block, target, span: LONGINT);
BEGIN
    Handle(Long(block)^)^.master := target + headerSize;
    CopyLongs(block, target, span)
END;

PROCEDURE Bury(block, span: LONGINT);
BEGIN
    IF Stressed THEN FillLongs(block, span, spoiled);
    Long(block)^ := span + dead
END;

PROCEDURE Compact;
VAR block, target, span: LONGINT;
BEGIN
    block := base;
    target := base;
    WHILE block < top DO
        BEGIN
            span := SpanAt(block);
            IF NOT Odd(Long(block)^) THEN
                BEGIN
                    IF target < block THEN
                        IF BAND(Long(block)^, locked) = 0 THEN Relocate(block, target, span)
                        ELSE
                            BEGIN Long(target)^ := block - target + dead; target := block END;
                    target := target + span
                END;
            block := block + span
        END;
    IF NOT Stressed THEN FillLongs(target, top - target, 0);
    top := target;
    IF spareCells = NIL THEN
        BEGIN spareCells := restingCells; restingCells := NIL END
END;

{ Tries to leave room under the limit for a block, and above it for a cell. }
FUNCTION MakeRoom(span: LONGINT): BOOLEAN;
VAR room: LONGINT;
BEGIN
    IF base = 0 THEN
        BEGIN
            base := HostReserve(capacity);
            top := base;
            IF base <> 0 THEN lowestCell := base + capacity
        END;
    Compact;
    room := lowestCell - top - span;
    { A heap that is all but full would compact at every step. }
    IF room < leastRoom THEN
        BEGIN limit := top; lastResult := memFullErr END
    ELSE IF room > 4 * (top - base) + 2 * leastRoom THEN limit := top + span + 2 * (top - base) + leastRoom
    ELSE limit := top + span + BAND(BSR(room, 1), -4);
    MakeRoom := room >= leastRoom
END;

PROCEDURE Shake;
VAR block, stop, span, run: LONGINT;
BEGIN
    IF top - base > lowestCell - top THEN EXIT(Shake);
    block := base;
    run := base;    { where the dead blocks before this one begin }
    stop := top;
    WHILE block < stop DO
        BEGIN
            span := SpanAt(block);
            IF BAND(Long(block)^, flags) = 0 THEN
                BEGIN
                    Relocate(block, top, span);
                    top := top + span;
                    Bury(block, span)
                END;
            IF Odd(Long(block)^) THEN Long(run)^ := block + span - run + dead ELSE run := block + span;
            block := block + span
        END;
    IF (top > limit) & MakeRoom(0) THEN
END;

{ Whether a block of this size and a cell can be taken. }
FUNCTION Fits(size: LONGINT): BOOLEAN;
BEGIN
    lastResult := 0;
    IF Stressed THEN Shake;
    IF Below(capacity, size) THEN
        BEGIN lastResult := memFullErr; Fits := FALSE END
    ELSE Fits := (top + SpanFor(size) <= limit) & (lowestCell - SizeOf(Cell) >= limit) | MakeRoom(SpanFor(size))
END;

PROCEDURE Attach(h: Handle; size: LONGINT);
BEGIN
    IF Stressed THEN FillLongs(top, SpanFor(size), 0);
    Long(top)^ := Ord4(h);
    h^.master := top + headerSize;
    h^.size := size;
    top := top + SpanFor(size)
END;

FUNCTION NewHandle(size: LONGINT): Handle;
VAR h: Handle;
BEGIN
    h := NIL;
    IF Fits(size) THEN
        BEGIN
            h := spareCells;
            IF h <> NIL THEN spareCells := h^.next
            ELSE
                BEGIN lowestCell := lowestCell - SizeOf(Cell); h := Handle(lowestCell) END;
            Attach(h, size)
        END;
    NewHandle := h
END;

FUNCTION IsLive(h: Handle): BOOLEAN;
BEGIN
    IF (h <> NIL) & (h^.master <> 0) THEN lastResult := 0 ELSE lastResult := nilHandleErr;
    IsLive := lastResult = 0
END;

PROCEDURE DisposeHandle(h: Handle);
BEGIN
    IF IsLive(h) THEN
        BEGIN
            Bury(h^.master - headerSize, SpanFor(h^.size));
            h^.master := 0;
            h^.next := restingCells;
            restingCells := h
        END
END;

PROCEDURE DisposHandle(h: Handle);
BEGIN
    DisposeHandle(h)
END;

FUNCTION GetHandleSize(h: Handle): LONGINT;
BEGIN
    IF IsLive(h) THEN GetHandleSize := h^.size ELSE GetHandleSize := 0
END;

PROCEDURE SetHandleSize(h: Handle; size: LONGINT);
VAR block, span: LONGINT;
BEGIN
    IF NOT IsLive(h) THEN EXIT(SetHandleSize);
    span := SpanFor(h^.size);
    IF (size >= 0) & (size <= span - headerSize) THEN
        BEGIN
            IF SpanFor(size) < span THEN Bury(h^.master - headerSize + SpanFor(size), span - SpanFor(size));
            h^.size := size
        END
    ELSE IF BAND(Long(h^.master - headerSize)^, locked) <> 0 THEN lastResult := memFullErr
    ELSE IF Fits(size) THEN
        BEGIN
            block := h^.master - headerSize;
            Attach(h, size);
            CopyLongs(block + headerSize, h^.master, span - headerSize);
            Bury(block, span)
        END
END;

FUNCTION HandToHand(VAR h: Handle): INTEGER;
VAR original, twin: Handle;
BEGIN
    original := h;
    IF IsLive(original) THEN
        BEGIN
            twin := NewHandle(original^.size);
            IF twin <> NIL THEN
                BEGIN CopyLongs(original^.master, twin^.master, original^.size); h := twin END
        END;
    HandToHand := lastResult
END;

PROCEDURE HLock(h: Handle);
BEGIN
    IF IsLive(h) THEN Long(h^.master - headerSize)^ := Ord4(h) + locked
END;

PROCEDURE HUnlock(h: Handle);
BEGIN
    IF IsLive(h) THEN Long(h^.master - headerSize)^ := Ord4(h)
END;

FUNCTION MemError: INTEGER;
BEGIN
    MemError := lastResult
END;

END.
