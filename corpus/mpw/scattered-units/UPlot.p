UNIT UPlot;
INTERFACE
TYPE
  TPlot = OBJECT
    side: INTEGER;
    keeper: TKeeper;
    FUNCTION Area: INTEGER;
  END;
VAR plots: INTEGER;
FUNCTION Doubled(n: INTEGER): INTEGER;
CONST nameLength = 12;
TYPE
  PKeeper = ^TKeeper;
  TKeeper = OBJECT
    name: STRING[nameLength];
    deputy: PKeeper;
    PROCEDURE Greet;
  END;
IMPLEMENTATION
FUNCTION TPlot.Area: INTEGER;
BEGIN Area := side * side END;
PROCEDURE TKeeper.Greet;
BEGIN WriteLn(Concat('hello, ', name)) END;
FUNCTION Doubled(n: INTEGER): INTEGER;
BEGIN Doubled := 2 * n END;
END.
