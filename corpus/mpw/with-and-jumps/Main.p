program ProceduresAndJumps;
{ WITH on objects that change or call, and every way out of a loop. }
label 1;
type
  TItem = object
    weight: integer;
    next: TItem;
    box: record w, h: integer end;
    procedure Grow(amount: integer);
    procedure Quit;
  end;
var a, b, walker: TItem; i, j: integer; pair: array [1..2] of TItem;

procedure TItem.Grow(amount: integer);
begin weight := weight + amount end;

procedure TItem.Quit;
begin writeln('quit'); exit(program) end;

procedure Touch(var it: TItem);
begin
  with it do begin it := b; Grow(100); write(weight:4) end
end;

function FirstHeavy(from: TItem): integer;
label 2;
var k: integer;
begin
  FirstHeavy := -1; k := 0;
  while from <> nil do
    with from do begin
      k := k + 1;
      if weight > 1000 then begin FirstHeavy := k; leave end;
      if k > 9 then goto 2;
      from := next
    end;
2:
end;

begin
  new(a); new(b); a.weight := 1; b.weight := 2000; a.next := b; b.next := nil;
  walker := a;
  with walker do begin write(weight:5); walker := next; write(weight:5) end;
  pair[1] := a; pair[2] := b; i := 1;
  with pair[i], box do begin i := 2; w := weight; h := w + 1 end;
  with pair[1] do begin pair[1] := b; Grow(box.h) end;
  with a.next, a do Grow(weight);
  walker := a; Touch(walker);
  writeln(a.weight:5, b.weight:5, FirstHeavy(a):2);
  for i := 1 to 4 do
    for j := 1 to 4 do
      if j = i then cycle else if j > 3 then leave else write(i * 10 + j:3);
  writeln;
  i := 0;
  if i = 0 then repeat i := i + 1; if i = 3 then leave until false else writeln('never');
  if i = 3 then goto 1;
  writeln('skipped');
1:
  if i = 4 then exit(ProceduresAndJumps);
  a.Quit;
  writeln('not reached')
end.
