{$R-}
UNIT Failure;
{ The end of a program whose check has failed. }

INTERFACE

USES Core, Host, Writing;

CONST failureStatus = 3;

PROCEDURE Fail(cause: INTEGER; line: LONGINT; fileName, routine: Chars);

IMPLEMENTATION

PROCEDURE Say(source: Chars; count: INTEGER);
BEGIN
    Note(HostWrite(standardError, source, count))
END;

PROCEDURE SayString(s: Chars);
BEGIN
    Say(At(s, 1), Ord(s^[0]))
END;

PROCEDURE Fail(cause: INTEGER; line: LONGINT; fileName, routine: Chars);
VAR digits: Numeral; first: INTEGER;
BEGIN
    SayString(fileName);
    first := Spell(line, digits) - 1;
    digits[first] := ':';
    Say(At(@digits, first), SizeOf(Numeral) - first);
    SayString(@': run-time error in ');
    SayString(routine);
    SayString(@': ');
    SayString(CauseText(cause));
    digits[0] := Chr(lineEnd);
    Say(@digits, 1);
    HostExit(failureStatus)
END;

END.
