PROGRAM Foreign;
{ Apple's calling convention, seen from machine code. }
TYPE Few = SET OF 0..7; Many = SET OF 0..47; Code = ^INTEGER; Name = STRING[9];
VAR i: INTEGER;

{ MOVE.W (SP)+,D0; SUB.W D0,(SP); MOVE.W (SP)+,(SP) }
FUNCTION Difference(a, b: INTEGER): INTEGER; INLINE $301F, $9157, $3E9F;
{ MOVE.L (SP)+,(SP): a byte fills the high half of its word, a character all of it. }
FUNCTION Pushed(b: BOOLEAN; c: CHAR): LONGINT; INLINE $2E9F;
{ MOVE.W (SP)+,(SP) }
FUNCTION SmallSet(s: Few): INTEGER; INLINE $3E9F;
{ ADDQ.W #2,SP; MOVE.L (SP)+,(SP) }
FUNCTION LowPart(s: Many): LONGINT; INLINE $544F, $2E9F;
{ MOVEA.L (SP)+,A0; ADDQ.W #1,(A0) }
PROCEDURE Increment(VAR n: INTEGER); INLINE $205F, $5250;
{ MOVEA.L (SP)+,A0; JSR (A0) }
FUNCTION CallAt(b: BOOLEAN; s: Name; m: Many; VAR n: INTEGER; routine: Code): LONGINT; INLINE $205F, $4E90;
{ MOVE.L (SP)+,D0; MOVEA.L (SP)+,A0; BEQ.S *+4; MOVE.L D0,-(SP); JSR (A0) }
PROCEDURE Apply(n: INTEGER; PROCEDURE P(n: INTEGER)); INLINE $201F, $205F, $6702, $2F00, $4E90;

FUNCTION Target(b: BOOLEAN; s: Name; m: Many; VAR n: INTEGER): LONGINT;
BEGIN WriteLn(b, s:5, 40 IN m, 41 IN m, n); n := 0; Target := 123456 END;

PROCEDURE Print(n: INTEGER);
BEGIN WriteLn('print', n) END;

PROCEDURE Sum;
VAR total: INTEGER;
    PROCEDURE Add(n: INTEGER); BEGIN total := total + n END;
    PROCEDURE Relay(PROCEDURE P(n: INTEGER)); BEGIN P(1); Apply(20, P) END;
BEGIN total := 0; Apply(300, Add); Relay(Add); Relay(Print); WriteLn(total) END;

BEGIN
    i := 41; Increment(i);
    WriteLn(Difference(i, 50), BAND(Pushed(TRUE, 'A'), $FFFFFF00):10, BAND(SmallSet([0, 7]), 255), LowPart([0, 17, 47]));
    WriteLn(CallAt(TRUE, 'abc', [40], i, @Target), i);
    Sum
END.
