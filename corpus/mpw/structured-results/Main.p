PROGRAM StructuredResults;
{ Strings, records, sets and arrays as results, and characters as strings. }
USES UWords;
TYPE
  Spot = RECORD x, y: INTEGER; tag: Word END;
  Letters = SET OF 'a'..'z';
  TLoud = OBJECT (TSpeaker)
    FUNCTION Greeting(whom: Word): Word; OVERRIDE;
  END;
VAR s: STRING; c: CHAR; speaker: TSpeaker; loud: TLoud; at: Spot;

FUNCTION TLoud.Greeting(whom: Word): Word;
BEGIN Greeting := Concat(INHERITED Greeting(whom), '!') END;

FUNCTION Place(x, y: INTEGER): Spot;
BEGIN Place.x := x; Place.y := y; Place.tag := Reversed('pot') END;

FUNCTION Swapped(s: Spot): Spot;
BEGIN Swapped := Place(s.y, s.x) END;

FUNCTION Vowels: Letters;
BEGIN Vowels := ['a', 'e', 'i', 'o', 'u'] END;

FUNCTION Twice(FUNCTION change(w: Word): Word; w: Word): STRING;
  FUNCTION Dash: Word;
  BEGIN Dash := '-'; Twice := 'unset' END;
BEGIN Twice := Concat(change(w), Dash, change(change(w))) END;

BEGIN
  WriteLn(Reversed('stressed'), ' ', Reversed(Reversed('twice')), Length(Reversed('abc')):2);
  at := Place(1, 2);
  at := Swapped(at);
  WITH Swapped(at) DO WriteLn(at.x:2, at.y:2, x:2, Place(8, 9).y:2, y:2, tag:4);
  FOR c := 'a' TO 'f' DO IF c IN Vowels THEN Write(c);
  WriteLn;
  WriteLn(Twice(Reversed, 'ab'));
  c := 'x'; s := c; s := Concat(s, c, 'y', Succ(c)); Insert(c, s, 4);
  WriteLn(s, Pos(c, 'wax'):2, s = c:6, Reversed(c):2);
  New(loud); speaker := loud; speaker.initial := 'H';
  speaker.Remember;
  WriteLn(speaker.Greeting('Ann'), ' ', Concat(speaker.last))
END.
