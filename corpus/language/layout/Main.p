PROGRAM Layout;
{ Packed and variant records and packed arrays, seen through their bytes. }
TYPE
    Raw = PACKED ARRAY [0..15] OF 0..255;
    RawPtr = ^Raw;
    Suit = (clubs, diamonds, hearts, spades);
    Card = PACKED RECORD up: BOOLEAN; rank: 0..7; pips: 0..15 END;
    Mixed = PACKED RECORD
        flag: BOOLEAN; small: 0..5; whole: INTEGER; c: CHAR; suit1: Suit; delta: -4..3;
        across: 0..1023; rest: -16..15; long: LONGINT
    END;
    Shape = RECORD
        id: BOOLEAN;
        CASE round: BOOLEAN OF
            TRUE: (radius: LONGINT);
            FALSE: (width, height: INTEGER; CASE INTEGER OF 0: (c: CHAR); 1: (n: INTEGER))
    END;
VAR
    card1: Card; m: Mixed; s: Shape; i: INTEGER; sum: LONGINT;
    flags: PACKED ARRAY [-3..20] OF BOOLEAN;
    suits: PACKED ARRAY [1..9] OF Suit;
    nibbles: PACKED ARRAY ['a'..'f'] OF 0..15;
    signs: PACKED ARRAY [0..3] OF -128..127;
    hand: ARRAY [1..3] OF Card;
    grid: ARRAY [Suit, -1..1] OF PACKED ARRAY [1..3] OF CHAR;
    bits: SET OF 0..39;
    c: CHAR; u: Suit;

PROCEDURE Dump(p: RawPtr; n: INTEGER);
VAR i: INTEGER;
BEGIN FOR i := 0 TO n - 1 DO Write(p^[i]:4); WriteLn END;

PROCEDURE Wipe(p: RawPtr; n: INTEGER);
VAR i: INTEGER;
BEGIN FOR i := 0 TO n - 1 DO p^[i] := 0 END;

BEGIN
    WriteLn(SizeOf(Card), SizeOf(Mixed), SizeOf(Shape), SizeOf(flags), SizeOf(suits), SizeOf(grid), SizeOf(bits));
    Wipe(@card1, 2); card1.up := TRUE; card1.rank := 5; card1.pips := 9; Dump(@card1, 1);
    Wipe(@m, SizeOf(m));
    WITH m DO
        BEGIN
            flag := TRUE; small := 5; whole := -2; c := 'Z'; suit1 := hearts; delta := -3; across := 777; rest := -16; long := 66051;
            Dump(@m, SizeOf(m));
            across := across + 1; delta := delta + 6; rest := rest + 15; flag := NOT flag;
            WriteLn(flag, small:2, whole:3, c:2, Ord(suit1):2, delta:3, across:5, rest:4, long)
        END;
    s.round := TRUE; s.radius := $00050006; s.n := 65; WriteLn(s.width, s.height, s.c);
    FOR i := -3 TO 20 DO flags[i] := i MOD 3 = 0;
    Dump(@flags, 3);
    flags[0] := FALSE; flags[20] := TRUE;
    FOR i := -3 TO 20 DO Write(Ord(flags[i]):1);
    WriteLn;
    Wipe(@suits, 4); FOR i := 1 TO 9 DO suits[i] := Suit(i * i MOD 7 MOD 4);
    Dump(@suits, 3); WriteLn(Ord(suits[3]), suits[9] = clubs);
    FOR c := 'a' TO 'f' DO nibbles[c] := Ord(c) - 88;
    Dump(@nibbles, 3); WriteLn(nibbles['b'] * nibbles['e']);
    FOR i := 0 TO 3 DO signs[i] := 100 - 70 * i;
    WriteLn(signs[0], signs[3]);
    FOR i := 1 TO 3 DO WITH hand[i] DO BEGIN up := Odd(i); rank := 2 * i; pips := 5 * i END;
    card1 := hand[2]; hand[2] := hand[3]; WriteLn(card1.rank, hand[2].pips, hand[1].up);
    FOR u := clubs TO spades DO FOR i := -1 TO 1 DO BEGIN grid[u, i] := 'abc'; grid[u][i][i + 2] := Chr(48 + Ord(u)) END;
    WriteLn(grid[clubs, -1], grid[hearts, 0], grid[spades, 1], grid[hearts, 0] < grid[hearts, 1], grid[spades, 1] = 'ab3');
    bits := [0, 9, 39]; Dump(@bits, 6)
END.
