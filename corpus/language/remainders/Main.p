PROGRAM Remainders;
{ In a loop, a division by a constant gets code of its own. Each such way must
  agree with the general routine, on both sides of every edge. }
{$R-}

VAR
  divisor: LONGINT;
  tried, wrong: LONGINT;

PROCEDURE Expect(got, x: LONGINT; remainder: BOOLEAN);
VAR
  quotient: LONGINT;
BEGIN
  tried := tried + 1;
  quotient := x DIV divisor;
  IF remainder AND (got <> x - quotient * divisor) OR NOT remainder AND (got <> quotient) THEN
    BEGIN
      wrong := wrong + 1;
      WriteLn(x:1, ' by ', divisor:1, ' gives ', got:1)
    END
END;

FUNCTION Near(multiple, offset: INTEGER): LONGINT;
BEGIN
  CASE multiple OF
    -4: Near := -2147483645 + offset;
    4: Near := 2147483645 + offset;
    OTHERWISE Near := multiple * divisor + offset
  END
END;

PROCEDURE By4;
VAR
  m, i: INTEGER;
  x, sum: LONGINT;
BEGIN
  divisor := 4;
  FOR m := -4 TO 4 DO
    FOR i := -2 TO 2 DO
      BEGIN
        x := Near(m, i);
        Expect(x MOD 4, x, TRUE);
        Expect(x DIV 4, x, FALSE);
        sum := x MOD 4 + (x - m) MOD 4;
        Expect(sum MOD 4, sum, TRUE)
      END
END;

PROCEDURE By509;
VAR
  m, i: INTEGER;
  x, sum: LONGINT;
BEGIN
  divisor := 509;
  FOR m := -4 TO 4 DO
    FOR i := -2 TO 2 DO
      BEGIN
        x := Near(m, i);
        Expect(x MOD 509, x, TRUE);
        Expect(x DIV 509, x, FALSE);
        sum := x MOD 509 + (x - m) MOD 509;
        Expect(sum MOD 509, sum, TRUE)
      END
END;

PROCEDURE By65521;
VAR
  m, i: INTEGER;
  x, sum: LONGINT;
BEGIN
  divisor := 65521;
  FOR m := -4 TO 4 DO
    FOR i := -2 TO 2 DO
      BEGIN
        x := Near(m, i);
        Expect(x MOD 65521, x, TRUE);
        Expect(x DIV 65521, x, FALSE);
        sum := x MOD 65521 + (x - m) MOD 65521;
        Expect(sum MOD 65521, sum, TRUE)
      END
END;

PROCEDURE By65536;
VAR
  m, i: INTEGER;
  x, sum: LONGINT;
BEGIN
  divisor := 65536;
  FOR m := -4 TO 4 DO
    FOR i := -2 TO 2 DO
      BEGIN
        x := Near(m, i);
        Expect(x MOD 65536, x, TRUE);
        Expect(x DIV 65536, x, FALSE);
        sum := x MOD 65536 + (x - m) MOD 65536;
        Expect(sum MOD 65536, sum, TRUE)
      END
END;

PROCEDURE By127773;
VAR
  m, i: INTEGER;
  x, sum: LONGINT;
BEGIN
  divisor := 127773;
  FOR m := -4 TO 4 DO
    FOR i := -2 TO 2 DO
      BEGIN
        x := Near(m, i);
        Expect(x MOD 127773, x, TRUE);
        Expect(x DIV 127773, x, FALSE);
        sum := x MOD 127773 + (x - m) MOD 127773;
        Expect(sum MOD 127773, sum, TRUE)
      END
END;

PROCEDURE By1000000007;
VAR
  m, i: INTEGER;
  x, sum: LONGINT;
BEGIN
  divisor := 1000000007;
  FOR m := -4 TO 4 DO
    FOR i := -2 TO 2 DO
      BEGIN
        x := Near(m, i);
        Expect(x MOD 1000000007, x, TRUE);
        Expect(x DIV 1000000007, x, FALSE);
        sum := x MOD 1000000007 + (x - m) MOD 1000000007;
        Expect(sum MOD 1000000007, sum, TRUE)
      END
END;

BEGIN
  By4;
  By509;
  By65521;
  By65536;
  By127773;
  By1000000007;
  WriteLn(wrong:1, ' wrong of ', tried:1)
END.
