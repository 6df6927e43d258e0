{$R-}
PROGRAM Sudoku;
{ Backtracking in nested routines, over sets and a grid that is a VAR parameter. }

TYPE
  Digit = 0..9;
  Digits = SET OF 1..9;
  Board = ARRAY [1..9, 1..9] OF Digit;
VAR
  grid: Board;
  rows, cols: ARRAY [1..9] OF Digits;
  boxes: ARRAY [0..2, 0..2] OF Digits;
  tries, sum: LONGINT;
  r, c: INTEGER;
  puzzle: STRING[81];

FUNCTION Solve(VAR g: Board): BOOLEAN;
VAR
  solved: BOOLEAN;
  r, c: INTEGER;
  PROCEDURE Put(r, c: INTEGER; d: Digit);
  BEGIN
    g[r, c] := d;
    rows[r] := rows[r] + [d];
    cols[c] := cols[c] + [d];
    boxes[(r - 1) DIV 3, (c - 1) DIV 3] := boxes[(r - 1) DIV 3, (c - 1) DIV 3] + [d]
  END;
  PROCEDURE Take(r, c: INTEGER; d: Digit);
  BEGIN
    g[r, c] := 0;
    rows[r] := rows[r] - [d];
    cols[c] := cols[c] - [d];
    boxes[(r - 1) DIV 3, (c - 1) DIV 3] := boxes[(r - 1) DIV 3, (c - 1) DIV 3] - [d]
  END;
  PROCEDURE Try(cell: INTEGER);
  VAR
    r, c, d: INTEGER;
  BEGIN
    IF cell = 81 THEN solved := TRUE
    ELSE BEGIN
      r := cell DIV 9 + 1;
      c := cell MOD 9 + 1;
      IF g[r, c] <> 0 THEN Try(cell + 1)
      ELSE BEGIN
        d := 1;
        WHILE (d <= 9) AND NOT solved DO BEGIN
          IF NOT (d IN rows[r] + cols[c] + boxes[(r - 1) DIV 3, (c - 1) DIV 3]) THEN BEGIN
            tries := tries + 1;
            Put(r, c, d);
            Try(cell + 1);
            IF NOT solved THEN Take(r, c, d)
          END;
          d := d + 1
        END
      END
    END
  END;
BEGIN
  FOR r := 1 TO 9 DO FOR c := 1 TO 9 DO IF g[r, c] <> 0 THEN Put(r, c, g[r, c]);
  solved := FALSE;
  Try(0);
  Solve := solved
END;

BEGIN
  puzzle := '530070000600195000098000060800060003400803001700020006060000280000419005000080079';
  FOR r := 1 TO 9 DO FOR c := 1 TO 9 DO grid[r, c] := Ord(puzzle[(r - 1) * 9 + c]) - Ord('0');
  IF Solve(grid) THEN FOR r := 1 TO 9 DO sum := sum * 7 + grid[r, r];
  WriteLn(tries:1, ' ', sum:1)
END.
