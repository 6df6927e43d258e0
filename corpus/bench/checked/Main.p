{$R+}
PROGRAM Checked;
{ Shortest paths, an edit distance and a heap sort, with range checks on. The twin checks nothing. }
CONST
  towns = 20;
  letters = 60;
  count = 500;
TYPE
  Town = 1..towns;
VAR
  far: ARRAY [Town, Town] OF INTEGER;
  cost: ARRAY [0..letters, 0..letters] OF INTEGER;
  a, b: PACKED ARRAY [1..letters] OF CHAR;
  pile: ARRAY [1..count] OF INTEGER;
  i, j: INTEGER;
  check: LONGINT;

FUNCTION Min(x, y: INTEGER): INTEGER;
BEGIN
  IF x < y THEN Min := x ELSE Min := y
END;

PROCEDURE Shorten;
VAR
  from, via, dest: Town;
BEGIN
  FOR via := 1 TO towns DO
    FOR from := 1 TO towns DO
      FOR dest := 1 TO towns DO
        IF far[from, via] + far[via, dest] < far[from, dest] THEN
          far[from, dest] := far[from, via] + far[via, dest]
END;

FUNCTION Distance(m, n: INTEGER): INTEGER;
VAR
  i, j: INTEGER;
BEGIN
  FOR i := 0 TO m DO cost[i, 0] := i;
  FOR j := 0 TO n DO cost[0, j] := j;
  FOR i := 1 TO m DO
    FOR j := 1 TO n DO
      cost[i, j] := Min(Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + Ord(a[i] <> b[j]));
  Distance := cost[m, n]
END;

PROCEDURE Sift(at, last: INTEGER);
VAR
  child, item: INTEGER;
  done: BOOLEAN;
BEGIN
  item := pile[at];
  done := FALSE;
  WHILE NOT done AND (at * 2 <= last) DO
    BEGIN
      child := at * 2;
      IF child < last THEN
        IF pile[child + 1] > pile[child] THEN child := child + 1;
      IF pile[child] > item THEN
        BEGIN pile[at] := pile[child]; at := child END
      ELSE
        done := TRUE
    END;
  pile[at] := item
END;

BEGIN
  FOR i := 1 TO towns DO
    FOR j := 1 TO towns DO far[i, j] := (i * 17 + j * j * 5) MOD 97 + 1;
  Shorten;
  check := 0;
  FOR i := 1 TO towns DO check := check + far[i, towns + 1 - i];
  FOR i := 1 TO letters DO
    BEGIN a[i] := Chr(65 + i * i MOD 7); b[i] := Chr(65 + i MOD 5) END;
  FOR i := 0 TO 1 DO check := check + Distance(letters - check MOD 3, letters - check MOD 2);
  FOR i := 1 TO count DO pile[i] := i * 61 MOD 503;
  FOR i := count DIV 2 DOWNTO 1 DO Sift(i, count);
  FOR i := count DOWNTO 2 DO
    BEGIN
      j := pile[1]; pile[1] := pile[i]; pile[i] := j;
      Sift(1, i - 1);
      IF Odd(i) THEN check := check + j
    END;
  WriteLn(check:1)
END.
