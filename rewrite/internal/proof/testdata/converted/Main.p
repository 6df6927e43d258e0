PROGRAM Depot;
{$SETC fDebugging := FALSE}
USES {$U UObject.p} UObject, {$U UParcel.p} UParcel, {$U UCrate.p} UCrate;
VAR crate: TCrate;
    parcel, spare: TParcel;
    i: INTEGER;

FUNCTION Ticks: LONGINT; EXTERNAL;
PROCEDURE Pause; INLINE $4E71;

BEGIN
    InitUParcel;
    InitUCrate;
    crate := CreateTCrate(NIL, mainHeap, 3);
    parcel := crate;
    spare := CreateTParcel(NIL, mainHeap, 9);
    WITH TParcel(parcel) DO
        BEGIN
        parcel := spare;
        grams := grams + 1;
        END;
    FOR i := 1 TO 4 DO
        IF Member(parcel, TCrate) AND (crate.Fee(i) > 20) THEN
            TCrate(parcel).Label1
        ELSE
            crate.Audit;
    {$IFC fDebugging}
    WriteLn('opened', opened:3);
    {$ENDC}
    {$IFC FALSE}
    WriteLn('ticks', Ticks);
    {$ENDC}
    i := LoWrd(300 * 300);
    Pause;
END.
