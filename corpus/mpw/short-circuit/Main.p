PROGRAM ShortCircuit;
{ & and | in every kind of statement, where skipping the right side shows. }
TYPE
  Link = ^Node;
  Node = RECORD key: INTEGER; next: Link END;
  TGate = OBJECT
    open: BOOLEAN;
    inner: TGate;
    FUNCTION Passable: BOOLEAN;
    PROCEDURE Settle;
  END;
VAR
  list, p: Link; calls, i, n: INTEGER; b: BOOLEAN; gate: TGate;
  table: ARRAY [1..4] OF INTEGER;
  seen: ARRAY [0..9] OF BOOLEAN;

FUNCTION Say(c: CHAR; answer: BOOLEAN): BOOLEAN;
BEGIN Write(c); calls := calls + 1; Say := answer END;

FUNCTION Next: INTEGER;
BEGIN Write('n'); n := n + 1; Next := n END;

PROCEDURE Show(k: INTEGER; truth: BOOLEAN; m: INTEGER);
BEGIN WriteLn(k:3, truth:6, m:3) END;

FUNCTION TGate.Passable: BOOLEAN;
BEGIN Passable := open & ((inner = NIL) | inner.Passable) END;

PROCEDURE TGate.Settle;
BEGIN open := (inner <> NIL) & Say('s', inner.open) END;

{$PUSH}{$SC+}
FUNCTION Find(key: INTEGER): BOOLEAN;
VAR q: Link;
BEGIN
  q := list;
  WHILE (q <> NIL) AND (q^.key <> key) DO q := q^.next;
  Find := q <> NIL
END;
{$POP}

BEGIN
  calls := 0; n := 0; list := NIL;
  FOR i := 1 TO 4 DO BEGIN New(p); p^.key := i; p^.next := list; list := p; table[i] := 5 - i END;
  WriteLn(Find(2), Find(7):6);
  IF Say('a', FALSE) AND Say('b', TRUE) THEN WriteLn('both') ELSE WriteLn;
  IF Say('a', TRUE) & Say('b', FALSE) & Say('c', TRUE) THEN WriteLn('all');
  IF Say('d', FALSE) & Say('e', TRUE) THEN WriteLn('yes') ELSE WriteLn('no');
  IF calls > 0 THEN IF Say('f', TRUE)|Say('g', TRUE) THEN WriteLn('or') ELSE WriteLn('nor');
  IF(Say('h', FALSE) | Say('i', TRUE) & NOT (Say('j', FALSE) & Say('k', TRUE)))THEN WriteLn('mixed');
  IF (calls > 1) & { a remark } (calls < 99) THEN WriteLn('plain');
  i := 1;
  WHILE (i <= 4) & (table[i] > 0) DO BEGIN
    i := i + 1;
    IF i = 2 THEN CYCLE;
    IF i = 9 THEN LEAVE;
    Write(i:2)
  END;
  REPEAT i := i - 1; IF Odd(i) THEN CYCLE; Write(i:2) UNTIL (i < 1) | (table[i] = 9);
  WriteLn;
  WriteLn('w', ORD(Say('l', FALSE) & Say('m', TRUE)):2, calls:3, Say('o', FALSE) | Say('p', TRUE):5, calls:3);
  CASE ORD((n <> 0) & (10 DIV n > 1)) OF 0: WriteLn('zero'); 1: WriteLn('one') END;
  FOR i := 0 TO ORD((n = 0) | (10 DIV n > 1)) DO Write(i:2);
  b := Say('q', TRUE) & Say('r', FALSE);
  IF (b & Say('u', TRUE)) OR (NOT b & Say('v', TRUE)) THEN Write(ORD(b | Say('x', TRUE)) + ORD(b | Say('y', FALSE)):2);
  Show(1, b | Say('t', TRUE), Next);
  New(gate); {$H-} New(gate.inner); {$H+} gate.inner.inner := NIL; gate.inner.open := TRUE;
  gate.Settle; WriteLn(gate.Passable);
  gate.inner.Settle; WriteLn(gate.Passable)
END.
