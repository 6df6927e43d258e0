{$R-}
PROGRAM Tiles;
{ Packed records with WITH: a map of tiles, and dates inside larger records. }

TYPE
  Soil = (grass, water, rock, sand, wood);
  Tile = PACKED RECORD
    kind: Soil;
    height: 0..31;
    wet, seen, lit: BOOLEAN;
    owner: 0..3;
    dir: -4..3;
    age: 0..255;
    mark: CHAR
  END;
  Date = PACKED RECORD
    year: 0..127;
    month: 1..12;
    day: 1..31
  END;
  Person = RECORD
    born: Date;
    score: LONGINT;
    flags: PACKED ARRAY [0..15] OF BOOLEAN;
    name: STRING[7]
  END;
VAR
  map: ARRAY [0..23, 0..23] OF Tile;
  people: ARRAY [1..100] OF Person;
  seed, total: LONGINT;
  pass, x, y: INTEGER;

FUNCTION Rand(n: INTEGER): INTEGER;
BEGIN
  seed := (seed * 1309 + 13849) MOD 65536;
  Rand := seed MOD n
END;

PROCEDURE Weather(VAR t: Tile; rain: INTEGER);
BEGIN
  WITH t DO BEGIN
    IF wet AND (height > 0) THEN height := height - 1
    ELSE IF kind = rock THEN height := (height + rain) MOD 32;
    wet := (kind = water) OR (rain > height);
    seen := NOT seen;
    IF age < 255 THEN age := age + 1;
    owner := (owner + 1) MOD 4;
    IF dir < 3 THEN dir := dir + 1
    ELSE dir := -4
  END
END;

PROCEDURE Step;
VAR
  x, y: INTEGER;
BEGIN
  FOR y := 1 TO 22 DO FOR x := 1 TO 22 DO BEGIN
    Weather(map[y, x], pass);
    WITH map[y, x] DO BEGIN
      lit := height > map[y - 1, x].height;
      IF lit AND seen THEN total := total + height * owner + dir;
      CASE kind OF
        grass: IF wet THEN kind := wood;
        sand: IF age > 9 THEN kind := rock;
        OTHERWISE mark := 'x'
      END
    END
  END
END;

PROCEDURE Birthday;
VAR
  i, k: INTEGER;
BEGIN
  FOR i := 1 TO 100 DO WITH people[i], born DO BEGIN
    IF day < 28 THEN day := day + 1
    ELSE BEGIN
      day := 1;
      IF month = 12 THEN BEGIN
        month := 1;
        year := year + 1
      END
      ELSE month := month + 1
    END;
    flags[day MOD 16] := NOT flags[month];
    FOR k := 0 TO 15 DO IF flags[k] THEN score := score + k;
    total := total + score + year
  END
END;

BEGIN
  seed := 7;
  FOR y := 0 TO 23 DO FOR x := 0 TO 23 DO WITH map[y, x] DO BEGIN
    kind := Soil(Rand(5));
    height := Rand(32);
    wet := FALSE;
    seen := FALSE;
    lit := TRUE;
    owner := Rand(4);
    dir := 0;
    age := 0;
    mark := ' '
  END;
  FOR x := 1 TO 100 DO WITH people[x].born DO BEGIN
    year := Rand(99);
    month := Rand(12) + 1;
    day := Rand(28) + 1
  END;
  FOR pass := 1 TO 12 DO BEGIN
    Step;
    Birthday
  END;
  WriteLn(total:1)
END.
