CONST rows = 6;
