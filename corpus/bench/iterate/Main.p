{$R-}
PROGRAM Iterate;
{ Iterators over a list object, a linked list and a heap-ordered tree, given nested routines to call. }
CONST
  size = 120;
  rounds = 20;
TYPE
  Link = ^Cell;
  Cell = RECORD
      next: Link;
      value: INTEGER
    END;
  TList = OBJECT
      fCount: INTEGER;
      fItems: ARRAY [1..size] OF INTEGER;
      PROCEDURE Each(PROCEDURE Visit(item: INTEGER));
      FUNCTION FirstThat(FUNCTION Test(item: INTEGER): BOOLEAN): INTEGER;
      PROCEDURE Map(FUNCTION Change(item: INTEGER): INTEGER);
      PROCEDURE Descend(at: INTEGER; PROCEDURE Visit(item: INTEGER));
    END;
VAR
  list: TList;
  chain, p: Link;
  trial, i: INTEGER;
  check: LONGINT;

PROCEDURE TList.Each(PROCEDURE Visit(item: INTEGER));
VAR
  i: INTEGER;
BEGIN
  FOR i := 1 TO fCount DO Visit(fItems[i])
END;

FUNCTION TList.FirstThat(FUNCTION Test(item: INTEGER): BOOLEAN): INTEGER;
VAR
  i, at: INTEGER;
BEGIN
  i := 1; at := 0;
  WHILE (at = 0) AND (i <= fCount) DO
    IF Test(fItems[i]) THEN at := i ELSE i := i + 1;
  FirstThat := at
END;

PROCEDURE TList.Map(FUNCTION Change(item: INTEGER): INTEGER);
VAR
  i, item: INTEGER;
BEGIN
  FOR i := 1 TO fCount DO
    BEGIN
      item := Change(fItems[i]);
      fItems[i] := item
    END
END;

PROCEDURE TList.Descend(at: INTEGER; PROCEDURE Visit(item: INTEGER));
BEGIN
  IF at <= fCount THEN
    BEGIN
      SELF.Descend(2 * at, Visit);
      Visit(fItems[at]);
      SELF.Descend(2 * at + 1, Visit)
    END
END;

PROCEDURE Walk(from: Link; PROCEDURE Visit(item: INTEGER));
BEGIN
  WHILE from <> NIL DO
    BEGIN
      Visit(from^.value);
      from := from^.next
    END
END;

PROCEDURE Survey(limit: INTEGER);
VAR
  sum: LONGINT;
  most, above: INTEGER;

  PROCEDURE Accumulate(item: INTEGER);
  BEGIN sum := sum + item END;

  PROCEDURE Rank(item: INTEGER);
  BEGIN
    IF item > most THEN most := item;
    IF item > limit THEN above := above + 1
  END;

  FUNCTION IsMost(item: INTEGER): BOOLEAN;
  BEGIN IsMost := item = most END;

  FUNCTION Stir(item: INTEGER): INTEGER;
  BEGIN
    item := item + above;
    IF item >= 1000 THEN item := item - 997;
    Stir := item
  END;

BEGIN
  sum := 0; most := 0; above := 0;
  list.Each(Accumulate);
  list.Each(Rank);
  check := check + list.FirstThat(IsMost);
  list.Map(Stir);
  list.Descend(1, Accumulate);
  Walk(chain, Rank);
  Walk(chain, Accumulate);
  check := check + sum + most + above
END;

BEGIN
  New(list);
  list.fCount := size;
  chain := NIL;
  FOR i := 1 TO size DO
    BEGIN
      list.fItems[i] := i * 37 MOD 1000;
      New(p); p^.value := i * 8; p^.next := chain; chain := p
    END;
  check := 0;
  FOR trial := 1 TO rounds DO Survey(trial * 40);
  WriteLn(check:1)
END.
