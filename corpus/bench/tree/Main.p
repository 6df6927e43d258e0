{$R-}
PROGRAM Tree;
{ A search tree of objects that are reached only through accessor methods. }
CONST
  nodes = 300;
  rounds = 6;
TYPE
  TNode = OBJECT
      fKey, fHits: INTEGER;
      fLeft, fRight: TNode;
      FUNCTION Key: INTEGER;
      FUNCTION Left: TNode;
      FUNCTION Right: TNode;
      PROCEDURE SetLeft(node: TNode);
      PROCEDURE SetRight(node: TNode);
      PROCEDURE Touch;
      FUNCTION Worth: INTEGER;
      FUNCTION Total: LONGINT;
      FUNCTION Height: INTEGER;
      PROCEDURE Add(node: TNode);
    END;
  TBonus = OBJECT (TNode)
      fBonus: INTEGER;
      FUNCTION Worth: INTEGER; OVERRIDE;
    END;
VAR
  root: TNode;
  seed, trial, i: INTEGER;
  check: LONGINT;

FUNCTION TNode.Key: INTEGER;
BEGIN Key := fKey END;

FUNCTION TNode.Left: TNode;
BEGIN Left := fLeft END;

FUNCTION TNode.Right: TNode;
BEGIN Right := fRight END;

PROCEDURE TNode.SetLeft(node: TNode);
BEGIN fLeft := node END;

PROCEDURE TNode.SetRight(node: TNode);
BEGIN fRight := node END;

PROCEDURE TNode.Touch;
BEGIN fHits := fHits + 1 END;

FUNCTION TNode.Worth: INTEGER;
BEGIN Worth := fHits END;

FUNCTION TBonus.Worth: INTEGER;
BEGIN Worth := INHERITED Worth + fBonus END;

FUNCTION TNode.Total: LONGINT;
VAR
  sum: LONGINT;
BEGIN
  sum := SELF.Worth;
  IF SELF.Left <> NIL THEN sum := sum + SELF.Left.Total;
  IF SELF.Right <> NIL THEN sum := sum + SELF.Right.Total;
  Total := sum
END;

FUNCTION TNode.Height: INTEGER;
VAR
  l, r: INTEGER;
BEGIN
  l := 0; r := 0;
  IF SELF.Left <> NIL THEN l := SELF.Left.Height;
  IF SELF.Right <> NIL THEN r := SELF.Right.Height;
  IF l > r THEN Height := l + 1 ELSE Height := r + 1
END;

PROCEDURE TNode.Add(node: TNode);
BEGIN
  IF node.Key < SELF.Key THEN
    IF SELF.Left = NIL THEN SELF.SetLeft(node) ELSE SELF.Left.Add(node)
  ELSE IF SELF.Right = NIL THEN SELF.SetRight(node)
  ELSE SELF.Right.Add(node)
END;

FUNCTION Make: TNode;
VAR
  node: TNode; bonus: TBonus;
BEGIN
  seed := (seed * 29 + 71) MOD 1021;
  IF Odd(seed) THEN
    BEGIN New(bonus); bonus.fBonus := 3; node := bonus END
  ELSE
    New(node);
  node.fKey := seed; node.fHits := 0;
  node.SetLeft(NIL); node.SetRight(NIL);
  Make := node
END;

FUNCTION Find(wanted: INTEGER): BOOLEAN;
VAR
  at: TNode;
  found: BOOLEAN;
BEGIN
  at := root;
  found := FALSE;
  WHILE (at <> NIL) AND NOT found DO
    BEGIN
      at.Touch;
      IF wanted = at.Key THEN found := TRUE
      ELSE IF wanted < at.Key THEN at := at.Left
      ELSE at := at.Right
    END;
  Find := found
END;

BEGIN
  seed := 500; check := 0;
  root := Make;
  FOR i := 2 TO nodes DO root.Add(Make);
  FOR trial := 1 TO rounds DO
    BEGIN
      FOR i := 1 TO 200 DO
        IF Find(i * 5 + trial) THEN check := check + 1;
      FOR i := 1 TO 3 DO check := check + root.Total + root.Height
    END;
  WriteLn(check:1)
END.
