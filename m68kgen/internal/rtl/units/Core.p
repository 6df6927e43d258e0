UNIT Core;
{ What Pascal cannot say. Each routine here is an intrinsic: the compiler
  puts one operation in place of the call. }

INTERFACE

TYPE
    Str255 = STRING[255];
    CharArray = PACKED ARRAY [0..32000] OF CHAR;
    Chars = ^CharArray;
    WordArray = ARRAY [0..16000] OF INTEGER;
    Words = ^WordArray;
    LongArray = ARRAY [0..8000] OF LONGINT;
    Longs = ^LongArray;

{ The address n bytes after p. }
FUNCTION At(p: Chars; n: INTEGER): Chars;
{ Copy count bytes, the lowest or the highest first. }
PROCEDURE MoveUp(target, source: Chars; count: INTEGER);
PROCEDURE MoveDown(target, source: Chars; count: INTEGER);

{ Unsigned arithmetic. DivU has the remainder in the high word of its result
  and the quotient, which must fit, in the low. }
FUNCTION Below(a, b: LONGINT): BOOLEAN;
FUNCTION MulU(a, b: INTEGER): LONGINT;
FUNCTION DivU(a: LONGINT; b: INTEGER): LONGINT;

FUNCTION SysCall(number, a, b, c: LONGINT): LONGINT;

{ Whether the program was compiled to stress the heap. }
FUNCTION Stressed: BOOLEAN;
{ The string that says why a check failed. }
FUNCTION CauseText(cause: INTEGER): Chars;
{ The Unicode numbers of the Macintosh characters from 128 on. }
FUNCTION UnicodeTable: Words;

IMPLEMENTATION

FUNCTION At; EXTERNAL;
PROCEDURE MoveUp; EXTERNAL;
PROCEDURE MoveDown; EXTERNAL;
FUNCTION Below; EXTERNAL;
FUNCTION MulU; EXTERNAL;
FUNCTION DivU; EXTERNAL;
FUNCTION SysCall; EXTERNAL;
FUNCTION Stressed; EXTERNAL;
FUNCTION CauseText; EXTERNAL;
FUNCTION UnicodeTable; EXTERNAL;

END.
