PROGRAM ScatteredUnits;
{ Lists only the last of its units, and has names that they keep private. }
USES UGarden;
{$I Sizes.inc.p}
VAR bed: TBed; planted: INTEGER;
PROCEDURE Tally; BEGIN planted := planted + rows END;
BEGIN
  planted := 0; Tally;
  bed := NewBed;
  bed.Report;
  bed.keeper.Greet;
  WriteLn(bed.Area:4, planted:2, bed.Unchecked:4)
END.
