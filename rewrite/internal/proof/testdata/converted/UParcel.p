UNIT UParcel;
INTERFACE
USES {$U UObject.p} UObject, {$U ULisa.p} ULisa;
CONST maxZone = 5;
TYPE
    TZone = 1..maxZone;
    TRoute = PACKED RECORD
        express: BOOLEAN;
        from, toward: TZone;
        END;
    TParcel = OBJECT (TObject)
        grams, height: INTEGER;
        route: TRoute;
        FUNCTION Fee(zone: INTEGER): INTEGER;
        PROCEDURE Stamp;
        PROCEDURE Count;
        PROCEDURE Seal;
        END;
    TPacket = OBJECT (TParcel)
        PROCEDURE Stamp; OVERRIDE;
        PROCEDURE ParcelStamp;
        END;
VAR opened: INTEGER;
    kind: TClass;
FUNCTION CreateTParcel(anObject: TObject; heap: THeap; grams: INTEGER): TParcel;
FUNCTION CreateTPacket(anObject: TObject; heap: THeap): TPacket;

PROCEDURE InitUParcel; {a program calls this before anything else}

IMPLEMENTATION
VAR fees: ARRAY [TZone] OF INTEGER;

PROCEDURE GlobalCount;
BEGIN opened := opened + 1 END;

    FUNCTION AllocTParcel(heap: THeap): TParcel;
        VAR it: TParcel;
    BEGIN New(it); AllocTParcel := it END;

    FUNCTION TParcelClassId: LONGINT;
        TYPE Tag = ^INTEGER; Instance = ^Tag;
        VAR probe: TParcel;
    BEGIN
        New(probe);
        TParcelClassId := ORD4(SIZEOF(probe)) * 65536 + Instance(probe)^^;
        Dispose(probe);
    END;

    FUNCTION CreateTParcel;
        VAR self: TParcel;
    BEGIN
        IF anObject = NIL THEN anObject := AllocTParcel(heap);
        SELF := TParcel(anObject);
        IF grams < 0 THEN BEGIN CreateTParcel := SELF; EXIT(CreateTParcel) END;
        SELF.grams := grams;
        {$H-} FillBytes(@SELF.route, SIZEOF(TRoute), CHR(0)); {$H+}
        CreateTParcel := SELF;
    END;
    FUNCTION TParcel.Fee;
        VAR result: INTEGER;
    BEGIN
        result := fees[zone] * SELF.grams;
        IF result > 90 THEN result := 90;
        Fee := result;
    END;
    PROCEDURE TParcel.Stamp;
    BEGIN Write(' parcel', SIZEOF(SELF)); GlobalCount END;
    PROCEDURE TParcel.Count;
    BEGIN SELF.route.toward := SELF.height END;
    PROCEDURE TParcel.Seal;
    BEGIN WriteLn('TParcel.Seal is abstract'); Halt END;
PROCEDURE InitTParcel;
BEGIN
    opened := 0;
    kind := POINTER(TParcelClassId);
END;

    FUNCTION AllocTPacket(heap: THeap): TPacket;
        VAR it: TPacket;
    BEGIN New(it); AllocTPacket := it END;

    FUNCTION CreateTPacket;
        VAR SELF: TPacket;
    BEGIN
        IF anObject = NIL THEN anObject := AllocTPacket(heap);
        SELF := TPacket(CreateTParcel(anObject, heap, 20));
        CreateTPacket := SELF;
    END;
    PROCEDURE TPacket.Stamp;
    BEGIN Write(' packet'); INHERITED Stamp END;
    PROCEDURE TPacket.ParcelStamp;
    BEGIN INHERITED Stamp END;
PROCEDURE InitTPacket;
BEGIN
    opened := opened + 7;
END;
PROCEDURE InitUParcel;
BEGIN
    InitTParcel;
    InitTPacket;
END;

END.
