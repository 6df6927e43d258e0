{$R-}
PROGRAM Hashing;
{ 32-bit arithmetic: a CRC, a polynomial hash, two random generators and an open hash table. }
CONST
  bytes = 600;
  slots = 509;
  rounds = 3;
VAR
  data: PACKED ARRAY [1..bytes] OF CHAR;
  crcTable: ARRAY [0..255] OF LONGINT;
  keys: ARRAY [0..508] OF LONGINT;
  seed, state, check: LONGINT;
  trial, i: INTEGER;

FUNCTION Lehmer: LONGINT;
BEGIN
  seed := 16807 * (seed MOD 127773) - 2836 * (seed DIV 127773);
  IF seed < 0 THEN seed := seed + 2147483647;
  Lehmer := seed
END;

FUNCTION Shuffle: LONGINT;
BEGIN
  state := BXOR(state, BSL(state, 13));
  state := BXOR(state, BSR(state, 17));
  state := BXOR(state, BSL(state, 5));
  Shuffle := state
END;

PROCEDURE MakeTable;
VAR
  n, k: INTEGER;
  c: LONGINT;
BEGIN
  FOR n := 0 TO 255 DO
    BEGIN
      c := n;
      FOR k := 1 TO 8 DO
        IF Odd(c) THEN c := BXOR(BSR(c, 1), $EDB88320) ELSE c := BSR(c, 1);
      crcTable[n] := c
    END
END;

FUNCTION Digest: LONGINT;
VAR
  i: INTEGER;
  crc, h, f, a, b: LONGINT;
BEGIN
  crc := -1; h := 0; f := 5381; a := 1; b := 0;
  FOR i := 1 TO bytes DO
    BEGIN
      crc := BXOR(crcTable[BAND(BXOR(crc, Ord(data[i])), 255)], BSR(crc, 8));
      h := (h * 31 + Ord(data[i])) MOD 1000003;
      f := BXOR(f, Ord(data[i])) * 16777619;
      a := (a + Ord(data[i])) MOD 65521;
      b := (b + a) MOD 65521
    END;
  Digest := BAND(BXOR(crc, f), $0FFFFF) + h + a + b
END;

FUNCTION Enter(key: LONGINT): INTEGER;
VAR
  at, probes: INTEGER;
BEGIN
  at := key MOD slots;
  probes := 1;
  WHILE (keys[at] <> 0) AND (keys[at] <> key) DO
    BEGIN
      at := (at + 1) MOD slots;
      probes := probes + 1
    END;
  keys[at] := key;
  Enter := probes
END;

BEGIN
  seed := 42; state := 88172645; check := 0;
  MakeTable;
  FOR trial := 1 TO rounds DO
    BEGIN
      FOR i := 1 TO bytes DO data[i] := Chr(BAND(BSR(Shuffle, 11), 255));
      check := check + Digest;
      FOR i := 0 TO slots - 1 DO keys[i] := 0;
      FOR i := 1 TO 400 DO check := check + Enter(Lehmer)
    END;
  WriteLn(check:1)
END.
