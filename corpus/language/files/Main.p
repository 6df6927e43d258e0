PROGRAM Files;
{ Text, typed and untyped files, and the console. }
TYPE Entry = RECORD key: INTEGER; name: STRING[7] END;
VAR f: TEXT; entries: FILE OF Entry; numbers: FILE OF LONGINT; raw: FILE; e: Entry;
    i, j: INTEGER; l: LONGINT; c: CHAR; s: STRING[10]; x: REAL; block: PACKED ARRAY [0..1023] OF CHAR;
BEGIN
    Rewrite(f, 'notes.txt'); WriteLn(f, '12 -7x a line too long for s'); WriteLn(f); f^ := '3'; Put(f); Write(f, '.5e1 last'); Close(f);
    Reset(f, 'notes.txt'); WriteLn(IOResult, f^:2);
    Read(f, i, j, c, s); WriteLn(i, j, c, '[', s, ']', EOLn(f));
    ReadLn(f); WriteLn(EOLn(f), EOF(f)); Read(f, c); WriteLn(Ord(c));
    ReadLn(f, x, s); WriteLn(x:6:1, s, EOF(f));
    Reset(f); i := 0; j := 0;
    WHILE NOT EOF(f) DO BEGIN IF EOLn(f) THEN j := j + 1 ELSE i := i + 1; Get(f) END;
    WriteLn(i, j); Close(f);
    Reset(f, 'absent.txt'); i := IOResult; WriteLn(i <> 0, EOF(f));

    Rewrite(entries, 'entries.dat');
    FOR i := 0 TO 4 DO BEGIN entries^.key := i * i; entries^.name := Copy('abcdefg', 1, i + 1); Put(entries) END;
    Seek(entries, 2); e := entries^; e.key := -1; Seek(entries, 2); Write(entries, e); Close(entries);
    Open(entries, 'entries.dat');
    WHILE NOT EOF(entries) DO BEGIN Read(entries, e); Write(e.key:3, e.name) END;
    WriteLn; Close(entries);

    Rewrite(numbers); FOR i := 1 TO 3 DO Write(numbers, i * 1000, 70000); Reset(numbers); Read(numbers, i, l); WriteLn(i, l, numbers^); Close(numbers);

    FillChar(block, 512, 'a'); block[512] := 'b';
    Rewrite(raw, 'blocks.dat'); i := BlockWrite(raw, block, 2); Close(raw);
    Reset(raw, 'blocks.dat'); j := BlockRead(raw, block, 1, 1); WriteLn(i, j, block[0], EOF(raw));
    l := ByteRead(raw, block, 3, 510); WriteLn(l, block[0], block[1], block[2], EOF(raw)); Close(raw);

    l := 0;
    WHILE NOT EOLn DO BEGIN Read(i); l := l + i END;
    ReadLn; ReadLn(s); WriteLn(l, ' ', s, Length(s), EOF)
END.
