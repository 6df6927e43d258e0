{$R-}
PROGRAM Packing;
{ A stock of packed records, aged and sorted through WITH, and a packed bitmap. }
CONST
  items = 200;
  days = 30;
TYPE
  Grade = (poor, fair, good, prime);
  Item = PACKED RECORD
      sold: BOOLEAN;
      quality: Grade;
      shelf: 0..31;
      age: 0..127;
      fragile: BOOLEAN;
      count: 0..1023;
      bin: 0..63;
      price: INTEGER
    END;
VAR
  stock: ARRAY [1..items] OF Item;
  seen: PACKED ARRAY [0..1023] OF BOOLEAN;
  level: PACKED ARRAY [0..63] OF 0..15;
  day, i: INTEGER;
  check: LONGINT;

PROCEDURE Renew(VAR it: Item; seed: INTEGER);
BEGIN
  WITH it DO
    BEGIN
      sold := FALSE;
      quality := prime;
      shelf := seed MOD 32;
      age := 0;
      fragile := Odd(seed);
      count := (seed * 7) MOD 1000;
      bin := seed MOD 61;
      price := 100 + seed
    END
END;

PROCEDURE Pass(today: INTEGER);
VAR
  i: INTEGER;
  t: Item;
BEGIN
  FOR i := 1 TO items DO
    WITH stock[i] DO
      IF sold THEN
        Renew(stock[i], i + today)
      ELSE
        BEGIN
          age := age + 1;
          IF fragile AND (age > 3) AND (quality > poor) THEN quality := Pred(quality);
          IF count > shelf THEN count := count - shelf ELSE sold := TRUE;
          IF quality = poor THEN price := price - 1;
          IF NOT seen[count] THEN check := check + price + bin;
          seen[count] := NOT seen[count];
          IF level[bin] < 15 THEN level[bin] := level[bin] + 1 ELSE level[bin] := Ord(quality)
        END;
  FOR i := 1 TO items - 1 DO
    IF stock[i].count > stock[i + 1].count THEN
      BEGIN
        t := stock[i]; stock[i] := stock[i + 1]; stock[i + 1] := t
      END
END;

BEGIN
  check := 0;
  FOR i := 0 TO 1023 DO seen[i] := FALSE;
  FOR i := 0 TO 63 DO level[i] := 0;
  FOR i := 1 TO items DO Renew(stock[i], i);
  FOR day := 1 TO days DO Pass(day);
  FOR i := 0 TO 63 DO check := check + level[i];
  WriteLn(check:1)
END.
