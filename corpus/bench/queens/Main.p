{$R-}
PROGRAM Queens;
{ Backtracking: every way to place eight queens, then knight's tours of a small board. }
CONST
  n = 8;
  side = 4;
  breadth = 5;
VAR
  columnFree: ARRAY [1..n] OF BOOLEAN;
  upFree: ARRAY [2..16] OF BOOLEAN;
  downFree: ARRAY [-7..7] OF BOOLEAN;
  place: ARRAY [1..n] OF INTEGER;
  board: ARRAY [1..side, 1..breadth] OF INTEGER;
  dx, dy: ARRAY [1..8] OF INTEGER;
  i, j: INTEGER;
  check: LONGINT;

PROCEDURE Try(row: INTEGER);
VAR
  col: INTEGER;
BEGIN
  FOR col := 1 TO n DO
    IF columnFree[col] AND upFree[row + col] AND downFree[row - col] THEN
      BEGIN
        place[row] := col;
        columnFree[col] := FALSE; upFree[row + col] := FALSE; downFree[row - col] := FALSE;
        IF row < n THEN Try(row + 1) ELSE check := check + place[1] * 8 + place[n];
        columnFree[col] := TRUE; upFree[row + col] := TRUE; downFree[row - col] := TRUE
      END
END;

FUNCTION Tours(x, y, step: INTEGER): INTEGER;
VAR
  k, u, v, found: INTEGER;
BEGIN
  IF step = 11 THEN
    Tours := 1
  ELSE
    BEGIN
      found := 0;
      board[x, y] := step;
      FOR k := 1 TO 8 DO
        BEGIN
          u := x + dx[k];
          v := y + dy[k];
          IF (u >= 1) AND (u <= side) AND (v >= 1) AND (v <= breadth) THEN
            IF board[u, v] = 0 THEN found := found + Tours(u, v, step + 1)
        END;
      board[x, y] := 0;
      Tours := found
    END
END;

BEGIN
  check := 0;
  FOR i := 1 TO n DO columnFree[i] := TRUE;
  FOR i := 2 TO 16 DO upFree[i] := TRUE;
  FOR i := -7 TO 7 DO downFree[i] := TRUE;
  Try(1);
  FOR i := 1 TO 8 DO
    BEGIN
      dx[i] := 1 + (i - 1) DIV 4;
      dy[i] := 3 - dx[i];
      IF Odd(i) THEN dx[i] := -dx[i];
      IF Odd(i DIV 2) THEN dy[i] := -dy[i]
    END;
  FOR i := 1 TO side DO
    FOR j := 1 TO breadth DO board[i, j] := 0;
  check := check + Tours(1, 1, 1) + Tours(2, 2, 1);
  WriteLn(check:1)
END.
