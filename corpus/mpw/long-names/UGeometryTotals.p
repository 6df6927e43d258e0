UNIT UGeometryTotals;
INTERFACE
CONST geometryCounter = 2;
END.
