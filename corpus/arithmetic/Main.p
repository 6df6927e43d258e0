{$R-}
PROGRAM Arithmetic;
{ Does one operation, named by a letter, on each line of two LONGINTs, which
  may stand for the bits of REALs. Or, for '<', reads a real from each line. }
VAR op: CHAR; a, b: LONGINT; x, y: REAL;

PROCEDURE Bits(x: REAL);
BEGIN WriteLn(LONGINT(x):1) END;

BEGIN
    ReadLn(op);
    WHILE NOT EOF DO
        BEGIN
            IF op = '<' THEN ReadLn(x) ELSE BEGIN ReadLn(a, b); x := REAL(a); y := REAL(b) END;
            CASE op OF
                '<': Bits(x);
                '>': WriteLn(x:15);
                '.': WriteLn(x:1:b);
                '+': Bits(x + y);
                '-': Bits(x - y);
                '*': Bits(x * y);
                '/': Bits(x / y);
                'q': Bits(Sqrt(x));
                'f': Bits(a);
                't': WriteLn(Trunc(x):1, ' ', Round(x):1);
                '=': WriteLn(x = y, x <> y, x < y, x <= y, x > y, x >= y);
                's': Bits(Sin(x));
                'c': Bits(Cos(x));
                'a': Bits(Arctan(x));
                'e': Bits(Exp(x));
                'l': Bits(Ln(x));
                'i': WriteLn(a * b:1, ' ', a DIV b:1, ' ', a MOD b:1)
            END
        END
END.
