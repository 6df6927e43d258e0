{$MODE OBJFPC}{$R-}{$Q-}
UNIT UAppleMemory;
{ The byte routines and heaps of Apple's Pascal, and the common routines of the
  Macintosh Memory Manager. Blocks never move. }

INTERFACE

PROCEDURE MoveLeft(CONST source; VAR target; count: LongInt);
PROCEDURE MoveRight(CONST source; VAR target; count: LongInt);
FUNCTION ScanEq(limit: SmallInt; value: Char; CONST first): SmallInt;
FUNCTION ScanNe(limit: SmallInt; value: Char; CONST first): SmallInt;

{ Release frees nothing, and there is always room. }
PROCEDURE Mark(OUT position);
PROCEDURE Release(CONST position);
FUNCTION MemAvail: LongInt;
FUNCTION HeapResult: SmallInt;

IMPLEMENTATION

PROCEDURE MoveLeft(CONST source; VAR target; count: LongInt);
VAR i: LongInt;
BEGIN
    FOR i := 0 TO count - 1 DO PByte(@target)[i] := PByte(@source)[i]
END;

PROCEDURE MoveRight(CONST source; VAR target; count: LongInt);
VAR i: LongInt;
BEGIN
    FOR i := count - 1 DOWNTO 0 DO PByte(@target)[i] := PByte(@source)[i]
END;

FUNCTION Scan(limit: SmallInt; value: Char; first: PChar; equal: Boolean): SmallInt;
BEGIN
    Result := 0;
    WHILE (Result <> limit) AND ((first[Result] = value) <> equal) DO
        IF limit < 0 THEN Dec(Result) ELSE Inc(Result)
END;

FUNCTION ScanEq(limit: SmallInt; value: Char; CONST first): SmallInt;
BEGIN Result := Scan(limit, value, @first, TRUE) END;

FUNCTION ScanNe(limit: SmallInt; value: Char; CONST first): SmallInt;
BEGIN Result := Scan(limit, value, @first, FALSE) END;

PROCEDURE Mark(OUT position); BEGIN Pointer(position) := NIL END;
PROCEDURE Release(CONST position); BEGIN END;
FUNCTION MemAvail: LongInt; BEGIN Result := High(LongInt) DIV 2 END;
FUNCTION HeapResult: SmallInt; BEGIN Result := 0 END;

{ The rest is reached through EXTERNAL NAME. }

TYPE
    Handle = ^Master;
    Master = RECORD
        data: Pointer;
        size: LongInt
    END;

FUNCTION NewPtr(size: LongInt): Pointer; [PUBLIC, ALIAS: 'apple_newptr'];
BEGIN Result := AllocMem(size + 1) END;

PROCEDURE DisposePtr(p: Pointer); [PUBLIC, ALIAS: 'apple_disposeptr'];
BEGIN FreeMem(p) END;

PROCEDURE BlockMove(source, target: Pointer; count: LongInt); [PUBLIC, ALIAS: 'apple_blockmove'];
BEGIN Move(source^, target^, count) END;

FUNCTION NewHandle(size: LongInt): Handle; [PUBLIC, ALIAS: 'apple_newhandle'];
BEGIN New(Result); Result^.data := NewPtr(size); Result^.size := size END;

PROCEDURE DisposeHandle(h: Handle); [PUBLIC, ALIAS: 'apple_disposehandle'];
BEGIN IF h <> NIL THEN BEGIN FreeMem(h^.data); Dispose(h) END END;

FUNCTION GetHandleSize(h: Handle): LongInt; [PUBLIC, ALIAS: 'apple_gethandlesize'];
BEGIN Result := h^.size END;

PROCEDURE SetHandleSize(h: Handle; size: LongInt); [PUBLIC, ALIAS: 'apple_sethandlesize'];
BEGIN ReallocMem(h^.data, size + 1); h^.size := size END;

FUNCTION HandToHand(VAR h: Handle): SmallInt; [PUBLIC, ALIAS: 'apple_handtohand'];
VAR original: Handle;
BEGIN
    original := h;
    h := NewHandle(original^.size);
    Move(original^.data^, h^.data^, h^.size);
    Result := 0
END;

PROCEDURE HLock(h: Handle); [PUBLIC, ALIAS: 'apple_hlock'];
BEGIN END;

END.
