PROGRAM Sets;
{ Sets of every size, mixed with one another. }
TYPE
    Colour = (red, orange, yellow, green, blue);
    Huge = SET OF 0..2000;
VAR
    s1: SET OF 0..7; s2: SET OF 0..15; s4: SET OF 0..31; s6: SET OF 0..40; s14: SET OF 100..107;
    s32: SET OF 0..255; s34: SET OF 0..260; big: Huge; chars: SET OF CHAR; hues: SET OF Colour;
    holder: PACKED RECORD flag: BOOLEAN; few: SET OF 0..3; wide: SET OF 0..47 END;
    i, j, n: INTEGER; c: CHAR; hue: Colour;

PROCEDURE Show(s: Huge);
VAR i, first: INTEGER;
BEGIN
    Write('[');
    FOR i := 0 TO 2000 DO
        IF i IN s THEN
            BEGIN
                IF NOT (i - 1 IN s) THEN BEGIN first := i; Write(' ', i:1) END;
                IF NOT (i + 1 IN s) AND (i > first) THEN Write('..', i:1)
            END;
    Write(' ]')
END;

BEGIN
    i := 3; j := 37;
    s1 := [0, i, 7]; s2 := [i..12, 15]; s4 := [1, i * 10, 31]; s6 := [i..j]; s14 := [100, 104 + i];
    s32 := [j..j * 6, 255]; s34 := [0, 260] + s14; big := [i, 1000..1000 + j, 2000];
    Show(s1); Show(s2); Show(s4); Show(s6); Show(s14); Show(s32); Show(s34); Show(big); WriteLn;
    Show(s1 + s4); Show(s2 * s6); Show(s6 - s2); Show(s32 - s14); Show(s34 * s32); Show(big + s1 - s2); Show(s1 - big); WriteLn;
    Show([j..i]); Show([i..i]); Show([]); Show([i] + [j] - [3]); Show(s6 * [0..4, j]); Show(s6 - [i + 1..j - 1]); WriteLn;
    s2 := s1; s6 := s4; s32 := s34 * [0..255]; s1 := big * [0..7]; s34 := s6; Show(s2); Show(s6); Show(s32); Show(s1); Show(s34); WriteLn;
    WriteLn(s6 = s4, s34 = s4, s4 <> s34, s1 <= s2, s2 <= s1, big >= s1, s1 >= big, [] <= s14, s14 = [], s32 * s14 = s14, [i] = s1);
    s6 := s6 + [i] + [j]; s6 := s6 - [1, i * 10]; s6 := s2 + [40]; big := big - [1001] + [j * 50]; s4 := s4 - [31] + [i..i + 2];
    Show(s6); Show(big); Show(s4); WriteLn;
    FOR n := -1 TO 9 DO Write(Ord(n IN s2):1, Ord(n IN [1, 3..5, 8]):1, Ord(n IN [i, 6..j]):1, Ord(n IN s1 + s4):1, Ord(n * 250 IN [0, 500, 750..1000, 2000]):1, ' ');
    n := 3000; WriteLn(n IN big, n IN s1, -n IN s32);
    chars := ['a'..'e', 'x']; c := 'q'; chars := chars + [c, 'y'..'z'] - ['b'];
    FOR c := ' ' TO '~' DO IF c IN chars THEN Write(c) ELSE IF c IN ['0'..'2', '+', '-', '~'] THEN Write(c);
    WriteLn;
    hues := [];
    FOR hue := red TO blue DO IF Odd(Ord(hue)) THEN hues := hues + [hue];
    hue := yellow; WriteLn(hues = [orange, green], hues * [red..hue] = [orange], blue IN hues);
    WITH holder DO
        BEGIN flag := TRUE; few := [1, i]; wide := few + [47]; few := few - [1]; Show(few); Show(wide); WriteLn(flag) END
END.
