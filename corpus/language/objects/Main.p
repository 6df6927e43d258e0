PROGRAM Objects;
{ Dispatch of every width, fields that move while they are in use, and WITH. }
TYPE
    Name = STRING[19];
    Spot = RECORD x, y: LONGINT END;
    TNode = OBJECT
        id: INTEGER; next: TNode; title: Name; at: Spot; marks: SET OF 0..63; trail: ARRAY [1..3] OF Spot;
        FUNCTION Kind: CHAR;
        FUNCTION Twice: INTEGER;
        FUNCTION Describe(prefix: Name; n: INTEGER): Name;
        PROCEDURE Grow(n: INTEGER);
    END;
    TA = OBJECT (TNode) FUNCTION Kind: CHAR; OVERRIDE; END;
    TB = OBJECT (TA) FUNCTION Twice: INTEGER; OVERRIDE; END;
    TC = OBJECT (TB) FUNCTION Kind: CHAR; OVERRIDE; FUNCTION Describe(prefix: Name; n: INTEGER): Name; OVERRIDE; END;
    TD = OBJECT (TA) extra: LONGINT; END;
    TE = OBJECT (TNode) FUNCTION Kind: CHAR; OVERRIDE; END;
    TF = OBJECT (TE) FUNCTION Kind: CHAR; OVERRIDE; END;
    TUnused = OBJECT (TNode) FUNCTION Kind: CHAR; OVERRIDE; END;
VAR all: ARRAY [1..7] OF TNode; node, other: TNode; a: TA; b: TB; c: TC; d: TD; e: TE; f: TF; i: INTEGER; spot1: Spot;

FUNCTION Fresh(n: INTEGER): TNode;
VAR it: TNode;
BEGIN New(it); it.id := n; it.next := NIL; Fresh := it END;

FUNCTION Churn(n: INTEGER): INTEGER;
BEGIN Dispose(Fresh(0)); Churn := n END;

FUNCTION Label1(s: Name): Name;
BEGIN Label1 := Concat(s, Chr(48 + Churn(7))) END;

FUNCTION TNode.Kind: CHAR; BEGIN Kind := 'n' END;
FUNCTION TA.Kind: CHAR; BEGIN Kind := 'a' END;
FUNCTION TC.Kind: CHAR; BEGIN Kind := 'c' END;
FUNCTION TE.Kind: CHAR; BEGIN Kind := 'e' END;
FUNCTION TF.Kind: CHAR; BEGIN Kind := Succ(INHERITED Kind) END;
FUNCTION TUnused.Kind: CHAR; BEGIN Kind := '?' END;
FUNCTION TNode.Twice: INTEGER; BEGIN Twice := 2 * id END;
FUNCTION TB.Twice: INTEGER; BEGIN Twice := -INHERITED Twice END;
FUNCTION TNode.Describe(prefix: Name; n: INTEGER): Name; BEGIN Describe := Concat(prefix, Kind, Chr(48 + n)) END;

FUNCTION TC.Describe(prefix: Name; n: INTEGER): Name;
    FUNCTION Plain: Name; BEGIN Plain := INHERITED Describe(prefix, n + id) END;
BEGIN Describe := Concat(Plain, '!') END;

PROCEDURE TNode.Grow(n: INTEGER);
    PROCEDURE Link; BEGIN next := Fresh(id + 1); IF n = 1 THEN EXIT(Grow) END;
BEGIN Link; next.Grow(n - 1); id := id + Churn(100) END;

BEGIN
    New(node); New(a); New(b); New(c); New(d); New(e); New(f);
    all[1] := node; all[2] := a; all[3] := b; all[4] := c; all[5] := d; all[6] := e; all[7] := f;
    FOR i := 1 TO 7 DO
        WITH all[i] DO
            BEGIN
                id := Churn(i);
                WriteLn(Kind, Twice:4, Describe(' <', 1):7, Member(all[i], TA), Member(all[i], TB), Member(all[i], TF), Member(all[i], TUnused))
            END;
    a := d; WriteLn(a.Kind, TA(all[4]).Kind, TD(a).Twice, SizeOf(TD), SizeOf(a));
    other := NIL; WriteLn(Member(other, TNode), TA(other) = NIL, all[5] = a, Ord4(a) = Ord4(d));
    node.Grow(3); other := node;
    WHILE other <> NIL DO BEGIN Write(other.id:4); other := other.next END;
    WriteLn;
    node.title := Label1('x'); node.title := Concat(node.title, Label1('y'), node.title); node.title[Churn(1)] := Chr(Churn(88));
    WriteLn(Concat(node.title), node.title = Label1('z'), Pos(Label1('y'), node.title));
    node.marks := [Churn(5)]; node.marks := node.marks + [Churn(40), 41] - [Churn(41)]; WriteLn(node.marks = [5, Churn(40)], Churn(5) IN node.marks);
    node.trail[Churn(2)].y := Churn(9); node.at := node.trail[Churn(2)]; node.at.x := node.at.y + Churn(1); spot1 := node.at; WriteLn(spot1.x, spot1.y);
    other := node; WITH other DO BEGIN other := e; WriteLn(Kind) END;
    other := node; WITH TNode(other) DO BEGIN other := e; WriteLn(Kind) END;
    WITH Fresh(33) DO WriteLn(Twice, Fresh(4).Twice)
END.
