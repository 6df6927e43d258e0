UNIT UGarden;
{$IFC UNDEFINED qVerbose}{$SETC qVerbose := TRUE}{$ENDC}
INTERFACE
USES UPlot;
TYPE
  TBed = OBJECT; FORWARD;
  Beds = ARRAY [1..2] OF TBed;
  TBed = OBJECT (TPlot)
    {$I BedFields.inc.p}
    PROCEDURE Report;
    FUNCTION Unchecked: INTEGER;
    {$IFC qVerbose}
    PROCEDURE Chatter;
    {$ENDC}
  END;
FUNCTION NewBed: TBed;
IMPLEMENTATION
USES UNotes;
{$SETC qRaised := TRUE}
CONST planted = 3; unused = 0;

{ Reads past the end on purpose. }
{$PUSH}{$R-}
FUNCTION TBed.Unchecked: INTEGER;
VAR i: INTEGER;
BEGIN i := 3; Unchecked := marks[i] END;
{$POP}

{$IFC qVerbose}
PROCEDURE TBed.Chatter;
BEGIN Jot('chatter') END;
{$ENDC}

TYPE
  Heights = ARRAY [1..planted] OF INTEGER;
  {$IFC qRaised}
  { Private, and built on a private unit's type. }
  TRaised = OBJECT (TBed)
    label1: Note;
    levels: Heights;
    PROCEDURE Report; OVERRIDE;
  END;
  {$ENDC}
  TEmpty = OBJECT (TBed) END;

{$IFC qRaised}
PROCEDURE TRaised.Report; OVERRIDE;
VAR copy: Note;
BEGIN copy := label1; Jot(copy); INHERITED Report END;
{$ENDC}

FUNCTION NewBed: TBed;
VAR b: {$IFC qRaised} TRaised {$ELSEC} TEmpty {$ENDC}; k: TKeeper;
BEGIN
  New(b); New(k); k.name := 'Ida';
  b.side := Doubled(planted); b.keeper := k; b.after := 77;
  {$IFC qRaised} b.label1 := 'raised'; {$ENDC}
  NewBed := b
END;

PROCEDURE TBed.Report;
BEGIN
  {$IFC qVerbose} Chatter; {$ENDC}
  WriteLn('side', side:2)
END;
END.
