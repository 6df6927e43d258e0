{$MODE OBJFPC}{$H-}{$R-}{$Q-}{$I-}
UNIT UAppleFiles;
{ Files as Apple's Pascal has them: opened by name, with a window on the next
  item. A failure does not stop the program, but sets IOResult. }

INTERFACE

TYPE
    { Every file but a text file becomes a record that starts with this. The
      field after it, if there is one, is the window. }
    FileState = PACKED RECORD
        bytes: FILE;
        itemSize: Int64;
        atEnd: Int64
    END;

FUNCTION IOResult: SmallInt;

{ With no name these start an open file afresh, or make a scratch file. }
PROCEDURE Reset(VAR f: Text; CONST name: ShortString = '');
PROCEDURE Rewrite(VAR f: Text; CONST name: ShortString = '');
PROCEDURE Open(VAR f: Text; CONST name: ShortString);
PROCEDURE Close(VAR f: Text);
FUNCTION EOF(VAR f: Text): Boolean;
FUNCTION EOF: Boolean;
FUNCTION Window(VAR f: Text): PChar;
PROCEDURE Get(VAR f: Text);
PROCEDURE Put(VAR f: Text);
PROCEDURE Page(VAR f: Text);
PROCEDURE Page;

{ A line end reads as a blank, and a number ends at any other character. }
FUNCTION ReadChar(VAR f: Text): Char;
FUNCTION ReadInteger(VAR f: Text): LongInt;
FUNCTION ReadReal(VAR f: Text): Extended;
FUNCTION ReadChars(VAR f: Text; count: LongInt): AnsiString;

{ Here f is a record with a FileState, and size is the size of that record. }
PROCEDURE ResetItems(size: LongInt; VAR f; CONST name: ShortString = '');
PROCEDURE RewriteItems(size: LongInt; VAR f; CONST name: ShortString = '');
PROCEDURE OpenItems(size: LongInt; VAR f; CONST name: ShortString);
PROCEDURE Close(VAR f);
FUNCTION EOF(VAR f): Boolean;
PROCEDURE Get(VAR f);
PROCEDURE Put(VAR f);
PROCEDURE Seek(VAR f; index: LongInt);
FUNCTION BlockRead(VAR f, data; count: LongInt; first: LongInt = -1): SmallInt;
FUNCTION BlockWrite(VAR f, data; count: LongInt; first: LongInt = -1): SmallInt;
FUNCTION ByteRead(VAR f, data; count: LongInt; first: LongInt = -1): LongInt;
FUNCTION ByteWrite(VAR f, data; count: LongInt; first: LongInt = -1): LongInt;

IMPLEMENTATION

CONST blockSize = 512; badData = 106;

VAR
    lastError: SmallInt;
    scratchFiles: ARRAY OF ShortString;

{ Free Pascal does no more input or output until an error is taken from it. }
FUNCTION Succeeded: Boolean;
BEGIN
    lastError := System.IOResult;
    Result := lastError = 0
END;

FUNCTION IOResult: SmallInt;
BEGIN
    IF InOutRes <> 0 THEN Succeeded;
    Result := lastError
END;

FUNCTION IsOpen(mode: LongInt): Boolean;
BEGIN
    Result := (mode = fmInput) OR (mode = fmOutput) OR (mode = fmInOut)
END;

FUNCTION NameOrScratch(CONST name: ShortString): ShortString;
BEGIN
    IF name <> '' THEN Exit(name);
    WriteStr(Result, '.scratch-', GetProcessID, '-', Length(scratchFiles));
    Insert(Result, scratchFiles, 0)
END;

PROCEDURE Prepare(VAR f: Text; CONST name: ShortString);
VAR again: Boolean;
BEGIN
    again := IsOpen(TextRec(f).Mode);
    IF again THEN System.Close(f);
    Succeeded;
    CASE UpCase(name) OF
        '-CONSOLE', '-KEYBOARD', 'DEV:CONSOLE': BEGIN Flush(Output); Assign(f, '') END;
        OTHERWISE IF (name <> '') OR NOT again THEN Assign(f, NameOrScratch(name))
    END
END;

PROCEDURE Reset(VAR f: Text; CONST name: ShortString);
BEGIN Prepare(f, name); System.Reset(f); Succeeded END;

{ Nothing waits in a buffer, since old programs seldom close their files. }
PROCEDURE Rewrite(VAR f: Text; CONST name: ShortString);
BEGIN
    Prepare(f, name);
    System.Rewrite(f);
    IF Succeeded THEN TextRec(f).FlushFunc := TextRec(f).InOutFunc;
    IF TextRec(f).Handle = StdOutputHandle THEN TextRec(Output).FlushFunc := TextRec(Output).InOutFunc
END;

PROCEDURE Open(VAR f: Text; CONST name: ShortString);
BEGIN
    Reset(f, name);
    IF lastError <> 0 THEN Rewrite(f, name)
END;

PROCEDURE Close(VAR f: Text);
BEGIN System.Close(f); Succeeded END;

FUNCTION EOF(VAR f: Text): Boolean;
BEGIN Result := (TextRec(f).Mode <> fmInput) OR System.EOF(f) END;

FUNCTION EOF: Boolean;
BEGIN Result := EOF(Input) END;

FUNCTION Window(VAR f: Text): PChar;
BEGIN
    Result := @TextRec(f).UserData;
    IF TextRec(f).Mode = fmInput THEN
        IF EOLn(f) THEN Result^ := ' ' ELSE Result^ := TextRec(f).BufPtr^[TextRec(f).BufPos]
END;

PROCEDURE Get(VAR f: Text);
BEGIN
    IF NOT EOF(f) THEN
        IF EOLn(f) THEN ReadLn(f) ELSE Inc(TextRec(f).BufPos)
END;

PROCEDURE Put(VAR f: Text); BEGIN Write(f, Window(f)^) END;
PROCEDURE Page(VAR f: Text); BEGIN Write(f, #12) END;
PROCEDURE Page; BEGIN Page(Output) END;

FUNCTION ReadChar(VAR f: Text): Char;
BEGIN Result := Window(f)^; Get(f) END;

FUNCTION Numeral(VAR f: Text; signed: Boolean): ShortString;
BEGIN
    Result := '';
    WHILE signed AND NOT EOF(f) AND (Window(f)^ IN [' ', #9]) DO Get(f);
    IF signed AND (Window(f)^ IN ['+', '-']) THEN Result := ReadChar(f);
    WHILE NOT EOF(f) AND (Window(f)^ IN ['0'..'9']) DO Result := Result + ReadChar(f)
END;

FUNCTION ReadInteger(VAR f: Text): LongInt;
VAR n: Int64; fault: Word;
BEGIN
    Val(Numeral(f, TRUE), n, fault);
    lastError := badData * Ord(fault <> 0);
    Result := n
END;

FUNCTION ReadReal(VAR f: Text): Extended;
VAR s: ShortString; fault: Word;
BEGIN
    s := Numeral(f, TRUE);
    IF Window(f)^ = '.' THEN BEGIN Get(f); s := s + '.' + Numeral(f, FALSE) + '0' END;
    IF Window(f)^ IN ['E', 'e'] THEN BEGIN Get(f); s := s + 'E' + Numeral(f, TRUE) END;
    Val(s, Result, fault);
    lastError := badData * Ord(fault <> 0)
END;

FUNCTION ReadChars(VAR f: Text; count: LongInt): AnsiString;
VAR i: LongInt;
BEGIN
    Result := StringOfChar(' ', count);
    FOR i := 1 TO count DO
        IF NOT EOLn(f) THEN Result[i] := ReadChar(f)
END;

TYPE PState = ^FileState;

{ Fills the window, and leaves the file at the start of that item. }
PROCEDURE Look(f: PState);
VAR got: Int64;
BEGIN
    WITH f^ DO
        BEGIN
            atEnd := Ord(FilePos(bytes) + itemSize + Ord(itemSize = 0) > FileSize(bytes));
            IF atEnd = 0 THEN
                BEGIN System.BlockRead(bytes, (f + 1)^, itemSize, got); System.Seek(bytes, FilePos(bytes) - got) END;
            IF NOT Succeeded THEN atEnd := 1
        END
END;

PROCEDURE OpenBytes(f: PState; size: LongInt; CONST name: ShortString; existing, fresh: Boolean);
VAR again: Boolean;
BEGIN
    WITH f^ DO
        BEGIN
            again := IsOpen(FileRec(bytes).Mode);
            IF again THEN System.Close(bytes);
            Succeeded;
            IF (name <> '') OR NOT again THEN Assign(bytes, NameOrScratch(name));
            itemSize := size - SizeOf(FileState);
            atEnd := 1;
            IF existing THEN System.Reset(bytes, 1);
            IF NOT (existing AND Succeeded) THEN
                BEGIN
                    IF NOT fresh THEN FileMode := 0;
                    IF fresh THEN System.Rewrite(bytes, 1) ELSE System.Reset(bytes, 1);
                    FileMode := 2
                END;
            IF Succeeded THEN Look(f)
        END
END;

PROCEDURE ResetItems(size: LongInt; VAR f; CONST name: ShortString);
BEGIN OpenBytes(@f, size, name, TRUE, FALSE) END;

PROCEDURE RewriteItems(size: LongInt; VAR f; CONST name: ShortString);
BEGIN OpenBytes(@f, size, name, FALSE, TRUE) END;

PROCEDURE OpenItems(size: LongInt; VAR f; CONST name: ShortString);
BEGIN OpenBytes(@f, size, name, TRUE, TRUE) END;

PROCEDURE Close(VAR f);
BEGIN System.Close(PState(@f)^.bytes); PState(@f)^.atEnd := 1; Succeeded END;

FUNCTION EOF(VAR f): Boolean;
BEGIN Result := PState(@f)^.atEnd <> 0 END;

PROCEDURE Get(VAR f);
BEGIN
    WITH PState(@f)^ DO
        IF atEnd = 0 THEN BEGIN System.Seek(bytes, FilePos(bytes) + itemSize); Look(@f) END
END;

PROCEDURE Put(VAR f);
BEGIN
    WITH PState(@f)^ DO System.BlockWrite(bytes, (PState(@f) + 1)^, itemSize);
    Look(@f)
END;

PROCEDURE Seek(VAR f; index: LongInt);
BEGIN
    WITH PState(@f)^ DO System.Seek(bytes, index * (itemSize + Ord(itemSize = 0)));
    Look(@f)
END;

FUNCTION Transfer(f: PState; data: PByte; count, first, piece: LongInt; outward: Boolean): LongInt;
VAR done: Int64;
BEGIN
    IF count <= 0 THEN Exit(0);
    IF first >= 0 THEN System.Seek(f^.bytes, first * piece);
    IF outward THEN System.BlockWrite(f^.bytes, data^, count * piece, done)
    ELSE System.BlockRead(f^.bytes, data^, count * piece, done);
    Result := (done + piece - 1) DIV piece;
    FillChar(data[done], Result * piece - done, 0);
    Look(f)
END;

FUNCTION BlockRead(VAR f, data; count: LongInt; first: LongInt): SmallInt;
BEGIN Result := Transfer(@f, @data, count, first, blockSize, FALSE) END;

FUNCTION BlockWrite(VAR f, data; count: LongInt; first: LongInt): SmallInt;
BEGIN Result := Transfer(@f, @data, count, first, blockSize, TRUE) END;

FUNCTION ByteRead(VAR f, data; count: LongInt; first: LongInt): LongInt;
BEGIN Result := Transfer(@f, @data, count, first, 1, FALSE) END;

FUNCTION ByteWrite(VAR f, data; count: LongInt; first: LongInt): LongInt;
BEGIN Result := Transfer(@f, @data, count, first, 1, TRUE) END;

VAR scratch: FILE; name: ShortString;

FINALIZATION
    FOR name IN scratchFiles DO
        BEGIN Assign(scratch, name); Erase(scratch); Succeeded END
END.
