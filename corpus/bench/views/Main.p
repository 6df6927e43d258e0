{$R-}
PROGRAM Views;
{ A tree of views whose accessors copy a rectangle. }

TYPE
  Rect = RECORD
    top, left, bottom, right: INTEGER
  END;
  TView = OBJECT
    kids: ARRAY [1..4] OF TView;
    n: INTEGER;
    frame: Rect;
    parent: TView;
    FUNCTION Count: INTEGER;
    FUNCTION Kid(i: INTEGER): TView;
    PROCEDURE GetFrame(VAR r: Rect);
    FUNCTION Width: INTEGER;
    FUNCTION Cost: INTEGER;
    FUNCTION Area: LONGINT;
    PROCEDURE Move(dx: INTEGER);
    PROCEDURE EachKid(PROCEDURE Do1(v: TView));
    FUNCTION Level: INTEGER;
  END;
  TA = OBJECT (TView)
    FUNCTION Cost: INTEGER; OVERRIDE;
  END;
  TB = OBJECT (TView)
    FUNCTION Cost: INTEGER; OVERRIDE;
  END;
  TC = OBJECT (TView)
    FUNCTION Cost: INTEGER; OVERRIDE;
  END;
  TD = OBJECT (TC)
    FUNCTION Cost: INTEGER; OVERRIDE;
  END;
VAR
  root: TView;
  serial, i: INTEGER;
  sum: LONGINT;

FUNCTION TView.Count: INTEGER;
BEGIN
  Count := n
END;

FUNCTION TView.Kid(i: INTEGER): TView;
BEGIN
  Kid := kids[i]
END;

PROCEDURE TView.GetFrame(VAR r: Rect);
BEGIN
  r := frame
END;

FUNCTION TView.Width: INTEGER;
VAR
  r: Rect;
BEGIN
  GetFrame(r);
  Width := r.right - r.left
END;

FUNCTION TView.Cost: INTEGER;
BEGIN
  Cost := 1
END;

FUNCTION TA.Cost: INTEGER;
BEGIN
  Cost := Width
END;

FUNCTION TB.Cost: INTEGER;
BEGIN
  Cost := Count + 2
END;

FUNCTION TC.Cost: INTEGER;
BEGIN
  Cost := frame.top
END;

FUNCTION TD.Cost: INTEGER;
BEGIN
  Cost := INHERITED Cost + Level
END;

FUNCTION TView.Level: INTEGER;
BEGIN
  IF parent = NIL THEN Level := 0
  ELSE Level := parent.Level + 1
END;

FUNCTION TView.Area: LONGINT;
VAR
  i: INTEGER;
  t: LONGINT;
BEGIN
  t := Ord4(Width) * Cost;
  FOR i := 1 TO Count DO t := t + Kid(i).Area;
  Area := t
END;

PROCEDURE TView.EachKid(PROCEDURE Do1(v: TView));
VAR
  i: INTEGER;
BEGIN
  FOR i := 1 TO Count DO Do1(Kid(i))
END;

PROCEDURE TView.Move(dx: INTEGER);
  PROCEDURE One(v: TView);
  BEGIN
    v.Move(dx)
  END;
BEGIN
  WITH frame DO BEGIN
    left := left + dx;
    right := right + dx
  END;
  EachKid(One)
END;

FUNCTION Make(depth: INTEGER; up: TView): TView;
VAR
  v, k: TView;
  a: TA;
  b: TB;
  c: TC;
  d: TD;
  i: INTEGER;
BEGIN
  serial := serial + 1;
  CASE serial MOD 5 OF
    0: New(v);
    1: BEGIN
      New(a);
      v := a
    END;
    2: BEGIN
      New(b);
      v := b
    END;
    3: BEGIN
      New(c);
      v := c
    END;
    4: BEGIN
      New(d);
      v := d
    END
  END;
  v.parent := up;
  v.frame.top := depth;
  v.frame.left := 0;
  v.frame.right := serial;
  v.n := 0;
  IF depth > 0 THEN BEGIN
    v.n := 3;
    FOR i := 1 TO 3 DO BEGIN
      k := Make(depth - 1, v);
      v.kids[i] := k
    END
  END;
  Make := v
END;

BEGIN
  root := Make(4, NIL);
  FOR i := 1 TO 30 DO BEGIN
    root.Move(1);
    sum := sum + root.Area
  END;
  WriteLn(sum:1)
END.
