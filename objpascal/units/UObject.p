UNIT UObject;
{ The root class and its allocator, for converted Clascal programs that brought
  no UObject. There is one heap, so the heap arguments are accepted and not used.

  A TClass is not an address. Its high word is the size of an instance and its
  low word the tag that starts one, which is all that NewObject needs. }

INTERFACE

TYPE
    THeap = ^LONGINT;
    TClass = ^LONGINT;
    S255 = STRING[255];

    TObject = OBJECT
        classPadding: INTEGER; {keeps the sizes and offsets of Clascal, whose class tag is a word longer}
        FUNCTION TObject.Class: TClass;
        FUNCTION TObject.Heap: THeap;
        FUNCTION TObject.CloneObject(itsHeap: THeap): TObject;
        FUNCTION TObject.Clone(itsHeap: THeap): TObject;
        PROCEDURE TObject.FreeObject;
        PROCEDURE TObject.Free;
        END;

VAR
    mainHeap: THeap;

FUNCTION NewObject(heap: THeap; itsClass: TClass): TObject;
PROCEDURE Free(anObject: TObject);
FUNCTION CreateTObject(anObject: TObject; heap: THeap): TObject;

IMPLEMENTATION

{$R-}

TYPE
    TClassTag = ^INTEGER;
    TInstance = ^TClassTag;

FUNCTION NewHandle(size: LONGINT): TInstance; EXTERNAL;
FUNCTION GetHandleSize(instance: TObject): LONGINT; EXTERNAL;
FUNCTION HandToHand(VAR instance: TObject): INTEGER; EXTERNAL;

FUNCTION NewObject(heap: THeap; itsClass: TClass): TObject;
    VAR instance: TInstance;
BEGIN
    instance := NewHandle(HiWrd(ORD4(itsClass)));
    IF instance <> NIL THEN
        instance^^ := LoWrd(ORD4(itsClass));
    NewObject := TObject(instance);
END;

PROCEDURE Free(anObject: TObject);
BEGIN
    IF anObject <> NIL THEN
        anObject.Free;
END;

FUNCTION CreateTObject(anObject: TObject; heap: THeap): TObject;
BEGIN
    WriteLn('TObject.CREATE is abstract');
    Halt;
END;

FUNCTION TObject.Class: TClass;
BEGIN
    Class := POINTER(GetHandleSize(SELF) * 65536 + TInstance(SELF)^^);
END;

FUNCTION TObject.Heap: THeap;
BEGIN
    Heap := mainHeap;
END;

FUNCTION TObject.CloneObject(itsHeap: THeap): TObject;
    VAR twin: TObject;
BEGIN
    twin := SELF;
    IF HandToHand(twin) <> 0 THEN
        twin := NIL;
    CloneObject := twin;
END;

FUNCTION TObject.Clone(itsHeap: THeap): TObject;
BEGIN
    Clone := SELF.CloneObject(itsHeap);
END;

PROCEDURE TObject.FreeObject;
BEGIN
    Dispose(SELF);
END;

PROCEDURE TObject.Free;
BEGIN
    SELF.FreeObject;
END;

END.
