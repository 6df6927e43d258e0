PROGRAM Memory;
{ Pointers, both heaps and the byte routines. }
TYPE
    Link = ^Node;
    Node = RECORD value: LONGINT; next: Link END;
    Page = ARRAY [1..1000] OF LONGINT;
    Buffer = PACKED ARRAY [0..11] OF CHAR;
    BufferPtr = ^Buffer;
    Handle = ^BufferPtr;
VAR list, node1, top, again: Link; pages: ARRAY [1..4] OF ^Page; i, j: INTEGER; sum: LONGINT; b: Buffer; h, twin, junk: Handle; p: BufferPtr;

FUNCTION NewHandle(size: LONGINT): Handle; EXTERNAL;
FUNCTION GetHandleSize(h: Handle): LONGINT; EXTERNAL;
PROCEDURE SetHandleSize(h: Handle; size: LONGINT); EXTERNAL;
FUNCTION HandToHand(VAR h: Handle): INTEGER; EXTERNAL;
PROCEDURE DisposHandle(h: Handle); EXTERNAL;
PROCEDURE HLock(h: Handle); EXTERNAL;
PROCEDURE HUnlock(h: Handle); EXTERNAL;
FUNCTION NewPtr(size: LONGINT): BufferPtr; EXTERNAL;
PROCEDURE DisposPtr(p: BufferPtr); EXTERNAL;
PROCEDURE BlockMove(source, target: BufferPtr; count: LONGINT); EXTERNAL;

BEGIN
    Mark(top); list := NIL;
    FOR i := 1 TO 100 DO BEGIN New(node1); node1^.value := i; node1^.next := list; list := node1; IF i = 1 THEN again := node1 END;
    sum := 0; node1 := list;
    WHILE node1 <> NIL DO WITH node1^ DO BEGIN sum := sum + value; node1 := next END;
    Release(top); New(node1); WriteLn(sum, node1 = again);
    { More passes through the heap than it holds. }
    FOR j := 1 TO 4 DO New(pages[j]);
    FOR i := 1 TO 10000 DO BEGIN j := i MOD 4 + 1; Dispose(pages[j]); New(pages[j]); pages[j]^[1000] := i END;
    WriteLn(pages[1]^[1000], pages[4]^[1000], MemAvail > 0);
    h := NewHandle(12); h^^ := 'hello, world'; twin := h; i := HandToHand(twin); h^^[0] := 'j';
    HLock(twin); p := twin^;
    FOR i := 1 TO 40 DO BEGIN junk := NewHandle(100000); DisposHandle(junk) END;
    WriteLn(h^^, ' ', p^, p = twin^); HUnlock(twin);
    SetHandleSize(h, 5001); SetHandleSize(twin, 5); junk := NewHandle(0);
    WriteLn(h^^, GetHandleSize(h), GetHandleSize(twin), GetHandleSize(junk), twin^^[4]);
    p := NewPtr(12); b := 'abcdefghijkl'; BlockMove(@b, p, 12); BlockMove(p, POINTER(Ord4(p) + 2), 6); WriteLn(p^); DisposPtr(p);
    MoveLeft(b[0], b[2], 6); Write(b, ' '); b := 'abcdefghijkl'; MoveRight(b[0], b[3], 5); Write(b, ' ');
    FillChar(b, 7, '*'); p := POINTER(Ord4(@b) + 3); FillChar(p^, 2, '-'); FillChar(b, 0, '?'); WriteLn(b);
    WriteLn(ScanEq(12, '-', b), ScanNe(12, '*', b), ScanEq(12, '?', b), ScanEq(-3, '*', p^), ScanNe(-3, '?', p^))
END.
