{$R-}{$OV-}
PROGRAM Checksums;
{ CRC-32, Adler-32, FNV-1a, a polynomial hash and two generators. }

TYPE
  Str31 = STRING[31];
  Bytes = PACKED ARRAY [0..1023] OF 0..255;
VAR
  table: ARRAY [0..255] OF LONGINT;
  data: Bytes;
  state, total: LONGINT;
  i, n: INTEGER;
  keys: ARRAY [0..508] OF LONGINT;
  word: Str31;

PROCEDURE MakeTable;
VAR
  n, k: INTEGER;
  c: LONGINT;
BEGIN
  FOR n := 0 TO 255 DO BEGIN
    c := n;
    FOR k := 1 TO 8 DO IF Odd(c) THEN c := BXOR($EDB88320, BSR(c, 1))
    ELSE c := BSR(c, 1);
    table[n] := c
  END
END;

PROCEDURE Crc(VAR b: Bytes; n: INTEGER; VAR crc: LONGINT);
VAR
  i: INTEGER;
BEGIN
  FOR i := 0 TO n - 1 DO crc := BXOR(table[BAND(BXOR(crc, b[i]), 255)], BSR(crc, 8))
END;

FUNCTION Adler(VAR b: Bytes; n: INTEGER): LONGINT;
VAR
  x, y: LONGINT;
  i: INTEGER;
BEGIN
  x := 1;
  y := 0;
  FOR i := 0 TO n - 1 DO BEGIN
    x := (x + b[i]) MOD 65521;
    y := (y + x) MOD 65521
  END;
  Adler := BOR(BSL(y, 16), x)
END;

FUNCTION Fnv(s: Str31): LONGINT;
VAR
  h: LONGINT;
  i: INTEGER;
BEGIN
  h := $811C9DC5;
  FOR i := 1 TO Length(s) DO h := BXOR(h, Ord(s[i])) * 16777619;
  Fnv := h
END;

FUNCTION Poly(VAR s: Str31): LONGINT;
VAR
  h: LONGINT;
  i: INTEGER;
BEGIN
  h := 5381;
  FOR i := 1 TO Length(s) DO h := (h * 33 + Ord(s[i])) MOD 1000003;
  Poly := h
END;

FUNCTION Shift: LONGINT;
BEGIN
  state := BXOR(state, BSL(state, 13));
  state := BXOR(state, BSR(state, 17));
  state := BXOR(state, BSL(state, 5));
  Shift := state
END;

FUNCTION Park(s: LONGINT): LONGINT;
VAR
  t: LONGINT;
BEGIN
  t := 16807 * (s MOD 127773) - 2836 * (s DIV 127773);
  IF t <= 0 THEN t := t + 2147483647;
  Park := t
END;

PROCEDURE Enter(key: LONGINT);
VAR
  at: INTEGER;
BEGIN
  at := BAND(key, $7FFFFFFF) MOD 509;
  WHILE (keys[at] <> 0) AND (keys[at] <> key) DO at := (at + 1) MOD 509;
  keys[at] := key;
  total := total + at
END;

BEGIN
  MakeTable;
  state := 12345;
  FOR i := 0 TO 1023 DO data[i] := BAND(Shift, 255);
  FOR n := 1 TO 4 DO BEGIN
    Crc(data, 1024, total);
    total := total + Adler(data, 1020 + n)
  END;
  word := 'abcdefghijkl';
  state := 1;
  FOR i := 1 TO 200 DO BEGIN
    word[i MOD 12 + 1] := Chr(97 + data[i] MOD 26);
    Enter(Fnv(word));
    Enter(Poly(word));
    state := Park(state)
  END;
  WriteLn(total:1, ' ', state:1)
END.
