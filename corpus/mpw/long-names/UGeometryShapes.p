UNIT UGeometryShapes;
INTERFACE
CONST geometryCount = 1;
TYPE
  TRectangle = OBJECT
    rectangleWidth, rectangleHeight: INTEGER;
    FUNCTION CalculateArea: INTEGER;
    FUNCTION CalculatePerimeter: INTEGER;
  END;
IMPLEMENTATION
FUNCTION TRectangle.CalculateArea: INTEGER;
BEGIN CalculateArea := rectangleWidth * rectangleHeight END;
FUNCTION TRectangle.CalculatePerimeter: INTEGER;
BEGIN CalculatePerimeter := 2 * (rectangleWidth + rectangleHeight) END;
END.
