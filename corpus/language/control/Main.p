PROGRAM Control;
{ Loops at their limits, CASE, and jumps within and out of routines. }
LABEL 1, 2, 9;
TYPE Day = (mon, tue, wed); Tiny = -128..127;
VAR i, n: INTEGER; l: LONGINT; d: Day; c: CHAR; b: BOOLEAN; t: Tiny;

FUNCTION Kind(n: LONGINT): CHAR;
BEGIN
    Kind := '-';
    CASE n OF
        -32768: Kind := 'm';
        -5..-3, 0: Kind := 'n';
        1: Kind := 'a';
        2, 4: Kind := 'b';
        3: ;
        5..9: Kind := 'c';
        1000: Kind := 'k';
        32767: Kind := 'M'
    END
END;

FUNCTION Search(limit: INTEGER): INTEGER;
LABEL 5;
VAR steps, kept: INTEGER;
    PROCEDURE Descend(depth: INTEGER);
        PROCEDURE Try;
        BEGIN
            steps := steps + 1;
            IF depth = limit THEN GOTO 5;
            IF depth = 7 THEN BEGIN Search := -steps; EXIT(Search) END
        END;
    BEGIN Try; Descend(depth + 1); WriteLn('never') END;
BEGIN
    steps := 0; kept := limit * 3;
    Descend(1);
5:  Search := steps * 100 + kept
END;

{ EXIT leaves the activation that the routine was passed from, not the latest. }
PROCEDURE Nest(depth: INTEGER; PROCEDURE Leave1);
    PROCEDURE Out; BEGIN EXIT(Nest) END;
BEGIN
    IF depth = 0 THEN Leave1 ELSE IF depth = 2 THEN Nest(1, Out) ELSE Nest(depth - 1, Leave1);
    Write(' back', depth:2)
END;

PROCEDURE Nothing; BEGIN END;
PROCEDURE Escape; BEGIN GOTO 9 END;
PROCEDURE Finish; BEGIN WriteLn('finished'); EXIT(Control) END;

BEGIN
    n := 0; FOR i := MAXINT - 2 TO MAXINT DO n := n + 1; Write(n);
    n := 0; FOR i := -MAXINT + 1 DOWNTO -MAXINT - 1 DO n := n + 1; Write(n);
    n := 0; FOR l := MAXLONGINT - 1 TO MAXLONGINT DO n := n + 1; Write(n);
    n := 0; FOR l := -1 TO 70000 DO n := n + Ord(Odd(l)); WriteLn(n, l);
    n := 0; FOR t := 120 TO 127 DO n := n + t; WriteLn(n);
    FOR i := 1 TO 3 DO; Write(i); FOR i := 5 TO 3 DO; Write(i); FOR i := 3 DOWNTO 1 DO; WriteLn(i);
    FOR i := 1 TO 10 DO BEGIN Write(i:3); i := i + 2 END; WriteLn;
    FOR d := wed DOWNTO mon DO Write(Ord(d):2); FOR c := 'x' TO 'z' DO Write(c); FOR b := FALSE TO TRUE DO Write(b); WriteLn;
    FOR i := 1 TO 9 DO
        BEGIN IF Odd(i) THEN CYCLE; IF i > 6 THEN LEAVE; Write(i:2) END;
    i := 0; REPEAT i := i + 1; IF i = 2 THEN CYCLE; Write(i:2) UNTIL i >= 2;
    WHILE TRUE DO BEGIN i := i + 1; IF i < 5 THEN CYCLE; LEAVE END; WriteLn(i:2);
    FOR i := -6 TO 11 DO Write(Kind(i));
    WriteLn(Kind(1000), Kind(32767), Kind(-32768), Kind(65537));
    FOR c := 'a' TO 'e' DO
        CASE c OF 'a', 'e': Write('v'); 'c': Write('C'); OTHERWISE Write('.') END;
    CASE i > 0 OF TRUE: WriteLn(' yes'); FALSE: WriteLn(' no') END;
    i := 0;
1:  i := i + 1;
    FOR n := 1 TO 3 DO IF i * n = 6 THEN GOTO 2;
    GOTO 1;
2:  WriteLn(i, n, Search(3), Search(20));
    Nest(3, Nothing); WriteLn;
    n := 41;
    FOR i := 1 TO 3 DO BEGIN n := n + 1; IF i = 2 THEN Escape END;
9:  WriteLn(n, i);
    Finish;
    WriteLn('never')
END.
