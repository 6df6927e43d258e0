{$R-}
PROGRAM Visit;
{ Iterators over a list, a tree, a matrix and a collection, with an early exit. }

TYPE
  Link = ^Cell;
  Cell = RECORD
    next, left, right: Link;
    value: INTEGER
  END;
  TItem = OBJECT
    size: INTEGER;
    PROCEDURE Grow(by: INTEGER);
  END;
  TList = OBJECT
    count: INTEGER;
    items: ARRAY [1..100] OF TItem;
    FUNCTION At(i: INTEGER): TItem;
    PROCEDURE Each(PROCEDURE DoIt(item: TItem));
    FUNCTION FirstThat(FUNCTION Test(item: TItem): BOOLEAN): TItem;
  END;
  Matrix = ARRAY [1..16, 1..16] OF INTEGER;
VAR
  head, tree: Link;
  list: TList;
  m: Matrix;
  total: LONGINT;
  i: INTEGER;
  item: TItem;
  p: Link;

PROCEDURE TItem.Grow(by: INTEGER);
BEGIN
  size := (size + by) MOD 1000
END;

FUNCTION TList.At(i: INTEGER): TItem;
BEGIN
  At := items[i]
END;

PROCEDURE TList.Each(PROCEDURE DoIt(item: TItem));
VAR
  i: INTEGER;
BEGIN
  FOR i := 1 TO count DO DoIt(SELF.At(i))
END;

FUNCTION TList.FirstThat(FUNCTION Test(item: TItem): BOOLEAN): TItem;
  PROCEDURE Look(item: TItem);
  BEGIN
    IF Test(item) THEN BEGIN
      FirstThat := item;
      Exit(FirstThat)
    END
  END;
BEGIN
  FirstThat := NIL;
  SELF.Each(Look)
END;

PROCEDURE ForAll(p: Link; PROCEDURE Act(VAR v: INTEGER));
BEGIN
  WHILE p <> NIL DO BEGIN
    Act(p^.value);
    p := p^.next
  END
END;

PROCEDURE InOrder(p: Link; PROCEDURE Act(VAR v: INTEGER));
BEGIN
  IF p <> NIL THEN BEGIN
    InOrder(p^.left, Act);
    Act(p^.value);
    InOrder(p^.right, Act)
  END
END;

PROCEDURE Cells(VAR m: Matrix; PROCEDURE Act(r, c: INTEGER; VAR v: INTEGER));
VAR
  r, c: INTEGER;
BEGIN
  FOR r := 1 TO 16 DO FOR c := 1 TO 16 DO Act(r, c, m[r, c])
END;

FUNCTION Fold(p: Link; start: LONGINT; FUNCTION Op(a: LONGINT; b: INTEGER): LONGINT): LONGINT;
BEGIN
  IF p = NIL THEN Fold := start
  ELSE Fold := Fold(p^.next, Op(start, p^.value), Op)
END;

FUNCTION Mix(a: LONGINT; b: INTEGER): LONGINT;
BEGIN
  Mix := BXOR(a * 3, b)
END;

PROCEDURE Add(VAR t: Link; p: Link);
BEGIN
  IF t = NIL THEN t := p
  ELSE IF p^.value < t^.value THEN Add(t^.left, p)
  ELSE Add(t^.right, p)
END;

PROCEDURE Round(k: INTEGER);
VAR
  sum: LONGINT;
  most, seen: INTEGER;
  PROCEDURE Tally(VAR v: INTEGER);
  BEGIN
    sum := sum + v;
    IF v > most THEN most := v
  END;
  PROCEDURE Rank(VAR v: INTEGER);
  BEGIN
    seen := seen + 1;
    IF Odd(seen) THEN sum := sum + v
  END;
  PROCEDURE Spread(r, c: INTEGER; VAR v: INTEGER);
  BEGIN
    v := v + r - c + k;
    IF r = c THEN sum := sum + v
  END;
  PROCEDURE GrowIt(item: TItem);
  BEGIN
    item.Grow(k);
    sum := sum + item.size
  END;
  FUNCTION Big(item: TItem): BOOLEAN;
  BEGIN
    Big := item.size > 900 + k
  END;
BEGIN
  sum := 0;
  most := 0;
  seen := 0;
  ForAll(head, Tally);
  InOrder(tree, Rank);
  InOrder(tree, Tally);
  Cells(m, Spread);
  list.Each(GrowIt);
  IF list.FirstThat(Big) <> NIL THEN sum := sum + 1;
  total := total + sum + most + BAND(Fold(head, k, Mix), 255)
END;

BEGIN
  New(list);
  list.count := 100;
  FOR i := 1 TO 100 DO BEGIN
    New(item);
    item.size := i * 5;
    list.items[i] := item;
    New(p);
    p^.value := i * 37 MOD 101;
    p^.left := NIL;
    p^.right := NIL;
    p^.next := head;
    head := p;
    Add(tree, p)
  END;
  FOR i := 1 TO 30 DO Round(i);
  WriteLn(total:1)
END.
