PROGRAM Stale;
{ Keeps the address of a field across an allocation: harmless until the heap moves. }
TYPE TBox = OBJECT n: INTEGER; END;
VAR box, other: TBox; p: ^INTEGER;
BEGIN
    New(box); box.n := 1; p := @box.n;
    New(other); New(other); p^ := 2;
    WriteLn(box.n:1)
END.
