PROGRAM InterfacesAndNames;
{ Names that are alike in 8 characters, in every kind of scope. }
{$SETC qFeatureOne := TRUE}
{$SETC qFeatureTwo := FALSE}
USES UGeometryShapes, UGeometryTotals;
CONST maximumWidth = 3; maximumHeight = 4;
TYPE
  Otherwiser = (direction1, direction2);
  Measurement = RECORD measurementLow, measurementHigh: INTEGER END;
  TRectangleView = OBJECT (TRectangle)
    rectangleDepth: INTEGER;
    FUNCTION CalculateVolume(parameterA, parameterB: INTEGER): INTEGER;
    FUNCTION CalculateArea: INTEGER; OVERRIDE;
    FUNCTION Measurements: INTEGER;
    PROCEDURE Free;
  END;
VAR
  view: TRectangleView; m: Measurement; measurementLowest, functional, mainHeap, heap: INTEGER;

FUNCTION MemAvailable: INTEGER;
BEGIN MemAvailable := ORD(MemAvail > 0) END;

FUNCTION TRectangleView.CalculateVolume(parameterA, parameterB: INTEGER): INTEGER;
VAR maximumWeight: INTEGER;
  PROCEDURE CalculateVolumeStep;
  VAR self: INTEGER;
  BEGIN self := 1; CalculateVolume := rectangleDepth * CalculateArea + self; EXIT(CalculateVolume) END;
BEGIN
  maximumWeight := parameterA - parameterB + maximumWidth;
  rectangleDepth := maximumWeight;
  CalculateVolumeStep;
  CalculateVolume := 0
END;

FUNCTION TRectangleView.CalculateArea: INTEGER;
BEGIN CalculateArea := INHERITED CalculateArea + CalculatePerimeter END;

FUNCTION TRectangleView.Measurements: INTEGER;
VAR own: Measurement;
BEGIN
  own.measurementLow := measurementLowest;
  IF measurementLowest > 0 THEN BEGIN measurementLowest := measurementLowest - 1; Measurements := Measurements + own.measurementLow END
  ELSE Measurements := 0
END;

PROCEDURE TRectangleView.Free;
BEGIN Dispose(SELF) END;

BEGIN
  New(view); view.rectangleWidth := maximumWidth; view.rectangleHeight := maximumHeight;
  measurementLowest := 4; functional := ORD(direction2); mainHeap := 5; heap := 6;
  WITH m DO BEGIN measurementLow := measurementLowest; measurementHigh := 9 END;
  WriteLn(view.CalculateVolume(7, 5):4, view.Measurements:3, m.measurementLow:2, m.measurementHigh:2, functional:2, MemAvailable:2);
  WriteLn(geometryCount:2, geometryCounter:2, mainHeap + heap:3);
  {$IFC qFeatureOne & NOT qFeatureTwo} WriteLn('one'); {$ENDC}
  view.Free
END.
