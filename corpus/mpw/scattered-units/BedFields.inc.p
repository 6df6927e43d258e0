marks: ARRAY [1..2] OF INTEGER;
after: INTEGER;
