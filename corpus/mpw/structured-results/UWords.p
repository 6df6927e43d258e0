UNIT UWords;
INTERFACE
TYPE
  Word = STRING[15];
  TSpeaker = OBJECT
    initial: CHAR;
    last: Word;
    FUNCTION Greeting(whom: Word): Word;
    FUNCTION Motto: Word;
    PROCEDURE Remember;
  END;
FUNCTION Reversed(w: Word): Word;
IMPLEMENTATION
FUNCTION Reversed;
BEGIN
  IF Length(w) < 2 THEN Reversed := w
  ELSE Reversed := Concat(Reversed(Copy(w, 2, Length(w) - 1)), w[1])
END;
FUNCTION TSpeaker.Greeting(whom: Word): Word;
BEGIN Greeting := Concat(initial, 'i ', whom) END;
FUNCTION TSpeaker.Motto: Word;
BEGIN Motto := Greeting('all') END;
PROCEDURE TSpeaker.Remember;
BEGIN last := initial; last := Motto END;
END.
