{$R-}
UNIT Classes;
{ Classes in separately compiled modules, which cannot know the whole hierarchy.
  Each has a descriptor, which gets its tag and its inherited methods at start-up. }

INTERFACE

TYPE
    Class = ^Descriptor;
    Descriptor = RECORD
        tag, methodCount: INTEGER;
        instanceSize: LONGINT;
        parent: Class;
        methods: ARRAY [0..8000] OF LONGINT     { 0 where it is inherited or abstract }
    END;

PROCEDURE Enrol(c: Class);
FUNCTION ClassOf(tag: INTEGER): Class;
FUNCTION Descends(tag: INTEGER; ancestor: Class): BOOLEAN;

IMPLEMENTATION

VAR
    enrolled: INTEGER;
    byTag: ARRAY [1..8000] OF Class;

PROCEDURE Enrol(c: Class);
VAR i: INTEGER;
BEGIN
    IF c^.tag <> 0 THEN EXIT(Enrol);
    IF c^.parent <> NIL THEN
        BEGIN
            Enrol(c^.parent);
            FOR i := 0 TO c^.parent^.methodCount - 1 DO
                IF c^.methods[i] = 0 THEN c^.methods[i] := c^.parent^.methods[i]
        END;
    enrolled := enrolled + 1;
    c^.tag := enrolled;
    {$R+} byTag[enrolled] := c {$R-}
END;

FUNCTION ClassOf(tag: INTEGER): Class;
BEGIN
    ClassOf := byTag[tag]
END;

FUNCTION Descends(tag: INTEGER; ancestor: Class): BOOLEAN;
VAR c: Class;
BEGIN
    c := NIL;
    IF (tag >= 1) & (tag <= enrolled) THEN c := byTag[tag];
    WHILE (c <> NIL) & (c <> ancestor) DO c := c^.parent;
    Descends := c <> NIL
END;

END.
