PROGRAM Order;
{ The order of evaluation, and which operands are evaluated at all. }
TYPE
    Cell = ^INTEGER;
    TBox = OBJECT
        n: INTEGER;
        next: TBox;
        FUNCTION Plus(a, b: INTEGER): INTEGER;
    END;
VAR g, i: INTEGER; a: ARRAY [1..3] OF INTEGER; p, q: Cell; box, other, first: TBox; ok: BOOLEAN; s: STRING[20];

FUNCTION TBox.Plus(a, b: INTEGER): INTEGER;
BEGIN Plus := n + a + b END;

FUNCTION Say(n: INTEGER): INTEGER;
BEGIN Write(n:2); Say := n END;

FUNCTION Truth(b: BOOLEAN): BOOLEAN;
BEGIN Write(b); Truth := b END;

FUNCTION Receiver: TBox;
BEGIN Write(' r'); Receiver := box END;

FUNCTION Meddle: INTEGER;
BEGIN g := g + 10; i := i + 1; p := q; box := other; Meddle := 1 END;

FUNCTION Spoil: CHAR;
BEGIN s := 'spoiled'; Spoil := '!' END;

PROCEDURE Two(x, y: INTEGER);
BEGIN WriteLn(x:3, y:3) END;

BEGIN
    New(box); New(other); box.n := 100; other.n := 200; first := box; New(p); New(q); q^ := 0;
    WriteLn(Say(1) + Say(2) * Say(3));
    WriteLn(Receiver.Plus(Say(1), Say(2)));
    ok := Truth(FALSE) AND Truth(TRUE); ok := Truth(TRUE) OR Truth(FALSE); WriteLn;
    IF Truth(FALSE) AND Truth(TRUE) THEN; IF Truth(TRUE) OR Truth(FALSE) THEN; WriteLn;
    ok := Truth(FALSE) & Truth(TRUE); ok := Truth(TRUE) | Truth(FALSE); WriteLn;
    {$SC+} IF Truth(FALSE) AND Truth(TRUE) THEN; ok := Truth(TRUE) OR Truth(FALSE); {$SC-} WriteLn;
    g := 0; i := 0; WriteLn(g + Meddle, g - Meddle, g * 2 + Meddle);
    g := 0; WriteLn((g) + Meddle, Ord(g) + Meddle, g + Ord4(Meddle), Ord4(g) + Meddle);
    g := 0; Two(g, Meddle);
    i := 1; a[1] := 0; a[2] := 0; a[i] := Meddle; WriteLn(a[1], a[2]);
    box := first; box.n := Meddle; WriteLn(first.n, other.n);
    New(p); p^ := Meddle; WriteLn(q^);
    i := 2; FOR g := Say(1) TO Say(i) DO i := 9; WriteLn(g);
    s := 'fresh'; WriteLn(Concat(Copy(s, 1, 3), Spoil));
    first.next := NIL; box := first.next;
    IF (box <> NIL) AND (box.n > 0) THEN WriteLn('wrong') ELSE WriteLn('guarded')
END.
