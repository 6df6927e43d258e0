PROGRAM BitsAndConstants;
{ MPW's bit routines, powers, wide constants and its own predeclared names. }
CONST
  mask = BSL(1, 12) - 1; cube = 3 ** 3; allOnes = BNOT(0); both = (cube > 1) & (mask > 1);
TYPE
  Small = -128..127;
  TBits = OBJECT
    word: LONGINT;
    narrow: INTEGER;
    PROCEDURE Stir;
  END;
  Cells = ARRAY [1..2 ** 2] OF INTEGER;
  CellPtr = ^Cells;
VAR s: STRING[9]; codes: PACKED ARRAY [2..5] OF CHAR; bp: ^Small;
  i, k: INTEGER; l: LONGINT; b: Small; bits: TBits; p: CellPtr; x: SINGLE; data: FILE OF INTEGER;

PROCEDURE TBits.Stir;
BEGIN word := BXOR(word, narrow); BSET(word, 31); narrow := LoWrd(word) ** 2 END;

BEGIN
  i := -2; b := -3; l := $12345678;
  WriteLn(mask:5, cube:3, allOnes:3, both:5, MAXLONGINT:11);
  WriteLn(BAND(i, $0FFFFF):7, BAND(-2, $0FFFFF):8, BOR(b, 256):4, BXOR(l, -1):11, BNOT(i):7, BAND('a', 95):3);
  FOR k := 0 TO 4 DO WriteLn(BSL(l, k * 8 + 1):12, BSR(-l, k * 8):12, BROTL(l, k * 8):12, BROTR(l, k + 3):12, BTST(l, k + 2):6);
  BSET(l, 0); BCLR(l, 28);
  WriteLn(HiWrd(l):6, LoWrd(l):6, HiWrd(i):2);
  k := 7;
  WriteLn(k ** 2:4, k ** 6:7, ORD4(k) ** 6:7, -k ** 2:4, 2 ** 20:8);
  l := 300 * 300; WriteLn(l:6, 24 * 60 * 60:6, LoWrd(300 * 300):6, Round(k):2, Trunc(l):6);
  x := 1.5; WriteLn(Round(x ** 2 * 100):4, Round(PI * 1000):5);
  New(bits); bits.word := 5; bits.narrow := -1; bits.Stir;
  WriteLn(bits.word:12, bits.narrow:3, SIZEOF(TBits):2, SIZEOF(Cells):2);
  Dispose(bits);
  FOR k := 1 TO 3000 DO BEGIN New(p); p^[4] := k; Dispose(p) END;
  s := 'bytes'; k := 2; bp := @s[k]; Write(bp^:4); codes[3] := 'c'; bp := @codes[3]; WriteLn(bp^:4);
  Rewrite(data, 'numbers'); Write(data, 4, k - k + 5); Close(data);
  Reset(data, 'numbers'); Read(data, i, k); WriteLn(i:2, k:2)
END.
