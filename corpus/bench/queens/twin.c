/* C twin of Main.p (queens). */
typedef short INTEGER;
typedef int LONGINT;
typedef unsigned char BOOLEAN, CHAR;
extern int write(int, const void *, unsigned);

static void WriteLn(LONGINT x) {
  char buf[12], *p = buf + 12;
  unsigned u = x < 0 ? -(unsigned)x : (unsigned)x;
  *--p = '\n';
  do { unsigned q = u / 10; *--p = '0' + (u - q * 10); u = q; } while (u);
  if (x < 0) *--p = '-';
  write(1, p, buf + 12 - p);
}

enum { n = 8, side = 4, breadth = 5 };
/* GCC fills columnFree by long words, wherever it lies. */
static BOOLEAN columnFree[n] __attribute__((aligned(2))), upFree[17], downFree[15];
static INTEGER place[n + 1], board[side][breadth], dx[9], dy[9];
static LONGINT check;

static void Try(INTEGER row) {
  for (INTEGER col = 1; col <= n; col++)
    if (columnFree[col - 1] && upFree[row + col] && downFree[row - col + 7]) {
      place[row] = col;
      columnFree[col - 1] = upFree[row + col] = downFree[row - col + 7] = 0;
      if (row < n) Try(row + 1); else check += place[1] * 8 + place[n];
      columnFree[col - 1] = upFree[row + col] = downFree[row - col + 7] = 1;
    }
}

static INTEGER Tours(INTEGER x, INTEGER y, INTEGER step) {
  if (step == 11) return 1;
  INTEGER found = 0;
  board[x - 1][y - 1] = step;
  for (INTEGER k = 1; k <= 8; k++) {
    INTEGER u = x + dx[k], v = y + dy[k];
    if (u >= 1 && u <= side && v >= 1 && v <= breadth && board[u - 1][v - 1] == 0) found += Tours(u, v, step + 1);
  }
  board[x - 1][y - 1] = 0;
  return found;
}

int main(void) {
  INTEGER i;
  for (i = 1; i <= n; i++) columnFree[i - 1] = 1;
  for (i = 2; i <= 16; i++) upFree[i] = 1;
  for (i = 0; i <= 14; i++) downFree[i] = 1;
  Try(1);
  for (i = 1; i <= 8; i++) {
    dx[i] = 1 + (i - 1) / 4;
    dy[i] = 3 - dx[i];
    if (i & 1) dx[i] = -dx[i];
    if (i / 2 & 1) dy[i] = -dy[i];
  }
  check += Tours(1, 1, 1);
  check += Tours(2, 2, 1);
  WriteLn(check);
  return 0;
}
