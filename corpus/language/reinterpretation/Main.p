PROGRAM Reinterpretation;
{ One value seen as another type, and structures taken as a whole. }
TYPE
    Flags = SET OF 0..15;
    Wide = SET OF 0..63;
    Two = RECORD high, low: LONGINT END;
    Four = ARRAY [1..4] OF INTEGER;
    Tag = PACKED ARRAY [1..4] OF CHAR;
    Open = ARRAY [0..0] OF LONGINT;
    Room = ARRAY [0..9999] OF LONGINT;
VAR i: INTEGER; f: Flags; w: Wide; a, b: Two; x, y: Four; t: Tag; s: STRING[7]; open1: ^Open; room1: ^Room;
    loose: ARRAY [0..9] OF 0..15; tight: PACKED ARRAY [1..5] OF 0..15;

FUNCTION Made(n: LONGINT): Two;
BEGIN Made.high := n; Made.low := -n END;

FUNCTION Last(words: UNIV Four): INTEGER;
BEGIN Last := words[4] END;

BEGIN
    i := 5; f := Flags(i + 1); WriteLn(f = [1, 2], 2 IN Flags(i * 4), INTEGER(f + [8]), 0 IN Flags(i));
    a := Made(3); w := Wide(a); WriteLn(32 IN w, 34 IN w, 1 IN w, Four(a)[2], Four(Made(7))[4], Last(Made(9)), Last(a));
    t := 'ABCD'; WriteLn(LONGINT(t):11, Tag(LONGINT(t) + 1):5, Tag(LONGINT(t) + 1)[4]);
    s := 'abcdefg'; WriteLn(Four(s)[1], INTEGER(s[2]));
    b := a; x := Four(a); y := x; y[4] := 0; WriteLn(a.low = b.low, a.low <> Made(3).low, x[4] = y[4], x[4] <> y[4]);
    New(room1); open1 := POINTER(Ord4(room1)); room1^[9999] := 77; i := 9999;
    {$R-} WriteLn(open1^[i]); {$R+}
    FOR i := 0 TO 9 DO loose[i] := i + 3;
    Pack(loose, 4, tight); Unpack(tight, loose, 0);
    FOR i := 0 TO 9 DO Write(loose[i]:3);
    WriteLn
END.
