PROGRAM HeldOperands;
{ What MPW evaluates before an & or a function keeps its earlier value. }
TYPE
  TCell = OBJECT
    slots: ARRAY [1..3] OF INTEGER;
    cursor: INTEGER;
    link: TCell;
    caption: STRING[20];
    span: RECORD low, high: INTEGER END;
    FUNCTION Step: INTEGER;
    PROCEDURE Fill;
  END;
VAR
  current, first, second: TCell; n, i: INTEGER;
  seen: ARRAY [0..9] OF BOOLEAN;

FUNCTION Next: INTEGER;
BEGIN Write('n'); n := n + 1; Next := n END;

FUNCTION Switch: INTEGER;
BEGIN current := second; Switch := 7 END;

FUNCTION Make: TCell;
VAR c: TCell;
BEGIN New(c); c.cursor := 1; c.link := NIL; Make := c END;

PROCEDURE Show(k: INTEGER; truth: BOOLEAN; m: INTEGER);
BEGIN WriteLn(k:3, truth:6, m:3) END;

FUNCTION TCell.Step: INTEGER;
BEGIN cursor := cursor + 1; Step := cursor * 10 END;

PROCEDURE TCell.Fill;
BEGIN
  slots[cursor] := Step;
  slots[cursor] := Step + 1;
  IF link = NIL THEN link := Make ELSE link.link := Make;
  span.low := Next;
  caption := 'fresh cell';
  Delete(caption, 1, 6)
END;

BEGIN
  n := 0;
  first := Make; second := Make;
  first.Fill;
  WriteLn(first.slots[1]:3, first.slots[2]:3, first.span.low:2, Concat(' ', first.caption));
  current := first;
  current.cursor := Switch;
  WriteLn(first.cursor:2, second.cursor:2);
  current := first; first.cursor := 0;
  WITH current DO cursor := Switch + 1;
  WriteLn(first.cursor:2, second.cursor:2);
  Show(Next, (n > 0) & (Next > 2), Next);
  Show(n, (n > 9) | (Next > 2), n);
  FOR i := 0 TO 9 DO seen[i] := FALSE;
  seen[n] := (n > 0) & (Next > 0);
  FOR i := 0 TO 9 DO Write(ORD(seen[i]):1);
  WriteLn
END.
