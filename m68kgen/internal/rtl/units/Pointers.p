{$R-}
UNIT Pointers;
{ The heap of NEW, whose blocks never move. It grows like a stack, so that
  RELEASE can cut it back. A long word before each block holds its size. Blocks
  that were disposed of wait in lists: one for each small size, one for the rest. }

INTERFACE

USES Core, Host;

{ NIL if there is no room. }
FUNCTION NewPtr(size: LONGINT): Chars;
PROCEDURE DisposePtr(p: Chars);
PROCEDURE DisposPtr(p: Chars);
FUNCTION MarkHeap: Chars;
PROCEDURE ReleaseHeap(p: Chars);
FUNCTION WordsAvailable: LONGINT;

IMPLEMENTATION

CONST
    capacity = $2000000;
    headerSize = 4;
    largestSmall = 256;
    large = 0;          { the list of the other sizes }

TYPE
    Block = ^BlockStart;
    BlockStart = RECORD
        size: LONGINT;  { with the header; odd while the block is free }
        next: Block
    END;
    Link = ^Block;

VAR
    top, ceiling: LONGINT;
    lists: ARRAY [0..64] OF Block;

PROCEDURE Prepare;
BEGIN
    IF top = 0 THEN
        BEGIN
            top := HostReserve(capacity);
            IF top <> 0 THEN ceiling := top + capacity
        END
END;

FUNCTION ListFor(size: LONGINT): Link;
BEGIN
    IF size <= largestSmall THEN ListFor := Link(At(@lists, size)) ELSE ListFor := @lists[large]
END;

PROCEDURE Enlist(b: Block; size: LONGINT);
VAR list: Link;
BEGIN
    list := ListFor(size);
    b^.size := size + 1;
    b^.next := list^;
    list^ := b
END;

{ Takes the first large block that will do, and gives back what it has to spare. }
FUNCTION FirstFit(size: LONGINT): Block;
VAR place: Link; b: Block; spare: LONGINT;
BEGIN
    place := @lists[large];
    WHILE (place^ <> NIL) & (place^^.size < size) DO place := @place^^.next;
    b := place^;
    IF b <> NIL THEN
        BEGIN
            place^ := b^.next;
            spare := b^.size - 1 - size;
            IF spare >= SizeOf(BlockStart) THEN Enlist(Block(Ord4(b) + size), spare)
        END;
    FirstFit := b
END;

FUNCTION Obtain(size: LONGINT): Block;
VAR b: Block;
BEGIN
    Prepare;
    b := NIL;
    IF (size > largestSmall) | (size > ceiling - top) THEN b := FirstFit(size);
    IF (b = NIL) & (size <= ceiling - top) THEN
        BEGIN b := Block(top); top := top + size END;
    Obtain := b
END;

FUNCTION NewPtr(size: LONGINT): Chars;
VAR b: Block;
BEGIN
    NewPtr := NIL;
    IF Below(capacity, size) THEN EXIT(NewPtr);
    IF size = 0 THEN size := 1;
    size := BAND(size + headerSize + 3, -4);
    IF (size <= largestSmall) & (ListFor(size)^ <> NIL) THEN
        BEGIN b := ListFor(size)^; ListFor(size)^ := b^.next END
    ELSE IF (size <= largestSmall) & (size <= ceiling - top) THEN
        BEGIN b := Block(top); top := top + size END
    ELSE
        BEGIN
            b := Obtain(size);
            IF b = NIL THEN EXIT(NewPtr)
        END;
    b^.size := size;
    NewPtr := @b^.next
END;

PROCEDURE DisposePtr(p: Chars);
VAR b: Block;
BEGIN
    b := Block(At(p, -headerSize));
    IF (p <> NIL) & Below(Ord4(b), top) & NOT Odd(b^.size) THEN Enlist(b, b^.size)
END;

PROCEDURE DisposPtr(p: Chars);
BEGIN
    DisposePtr(p)
END;

FUNCTION MarkHeap: Chars;
BEGIN
    Prepare;
    MarkHeap := Chars(top + headerSize)
END;

PROCEDURE ReleaseHeap(p: Chars);
VAR i: INTEGER; place: Link; cut: LONGINT;
BEGIN
    cut := Ord4(p) - headerSize;
    IF Below(top, cut) | Below(cut, ceiling - capacity) THEN EXIT(ReleaseHeap);
    top := cut;
    FOR i := 0 TO 64 DO
        BEGIN
            place := @lists[i];
            WHILE place^ <> NIL DO
                IF Below(Ord4(place^), cut) THEN place := @place^^.next ELSE place^ := place^^.next
        END
END;

FUNCTION WordsAvailable: LONGINT;
BEGIN
    Prepare;
    WordsAvailable := BSR(ceiling - top, 1)
END;

END.
