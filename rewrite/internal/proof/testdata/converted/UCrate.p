UNIT UCrate;
INTERFACE
USES {$U UObject.p} UObject, {$U UParcel.p} UParcel;
TYPE
    TCrate = OBJECT (TPacket)
        next: TCrate;
        FUNCTION Fee(zone: INTEGER): INTEGER; OVERRIDE;
        PROCEDURE Label1;
        PROCEDURE Audit;
        PROCEDURE Last;
        PROCEDURE Stamp; OVERRIDE;
        PROCEDURE CrateStamp;
        END;
FUNCTION CreateTCrate(anObject: TObject; heap: THeap; slats: INTEGER): TCrate;

PROCEDURE InitUCrate; {a program calls this before anything else}

IMPLEMENTATION
    FUNCTION AllocTCrate(heap: THeap): TCrate;
        VAR it: TCrate;
    BEGIN New(it); AllocTCrate := it END;

    FUNCTION CreateTCrate;
        VAR SELF: TCrate;
    BEGIN
        IF anObject = NIL THEN anObject := AllocTCrate(heap);
        SELF := TCrate(CreateTPacket(anObject, heap));
        SELF.height := slats;
        SELF.next := NIL;
        CreateTCrate := SELF;
    END;
    FUNCTION TCrate.Fee;
    BEGIN Fee := INHERITED Fee(zone) + 12 END;
    PROCEDURE TCrate.Stamp;
    BEGIN SELF.CrateStamp END;
    PROCEDURE TCrate.CrateStamp;
    BEGIN Write(' crate') END;
    PROCEDURE TCrate.Label1;
    BEGIN SELF.ParcelStamp END;
    PROCEDURE TCrate.Audit;
    BEGIN SELF.CrateStamp; SELF.Stamp; INHERITED Stamp END;
    PROCEDURE TCrate.Last;
        VAR me: TCrate;
    BEGIN
        me := SELF;
        WHILE me.next <> NIL DO me := me.next;
        CASE me.height OF
            1, 2: me.Seal;
            OTHERWISE me.Count;
        END;
    END;
PROCEDURE InitTCrate;
BEGIN
    opened := opened * 2;
END;
PROCEDURE InitUCrate;
BEGIN
    InitTCrate;
END;

END.
