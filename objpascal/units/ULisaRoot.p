UNIT ULisaRoot;
{ Stands in for the class Object that Clascal predefined in 1983. }

INTERFACE

TYPE
    TRootObject = OBJECT
        classPadding: INTEGER; {keeps the sizes and offsets of Clascal, whose class tag is a word longer}
        END;

IMPLEMENTATION

END.
