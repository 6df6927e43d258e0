/* C twin of Main.p (checked). */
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

enum { towns = 20, letters = 60, count = 500 };
static INTEGER far[towns + 1][towns + 1], cost[letters + 1][letters + 1], pile[count + 1];
static CHAR a[letters + 1], b[letters + 1];
static LONGINT check;

static INTEGER Min(INTEGER x, INTEGER y) { return x < y ? x : y; }

static void Shorten(void) {
  for (INTEGER via = 1; via <= towns; via++)
    for (INTEGER from = 1; from <= towns; from++)
      for (INTEGER dest = 1; dest <= towns; dest++)
        if ((INTEGER)(far[from][via] + far[via][dest]) < far[from][dest]) far[from][dest] = far[from][via] + far[via][dest];
}

static INTEGER Distance(INTEGER m, INTEGER n) {
  INTEGER i, j;
  for (i = 0; i <= m; i++) cost[i][0] = i;
  for (j = 0; j <= n; j++) cost[0][j] = j;
  for (i = 1; i <= m; i++)
    for (j = 1; j <= n; j++)
      cost[i][j] = Min(Min(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + (a[i] != b[j]));
  return cost[m][n];
}

static void Sift(INTEGER at, INTEGER last) {
  INTEGER item = pile[at];
  BOOLEAN done = 0;
  while (!done && at * 2 <= last) {
    INTEGER child = at * 2;
    if (child < last && pile[child + 1] > pile[child]) child++;
    if (pile[child] > item) { pile[at] = pile[child]; at = child; } else done = 1;
  }
  pile[at] = item;
}

int main(void) {
  INTEGER i, j;
  for (i = 1; i <= towns; i++)
    for (j = 1; j <= towns; j++) far[i][j] = (INTEGER)(i * 17 + j * j * 5) % 97 + 1;
  Shorten();
  for (i = 1; i <= towns; i++) check += far[i][towns + 1 - i];
  for (i = 1; i <= letters; i++) { a[i] = 65 + (INTEGER)(i * i) % 7; b[i] = 65 + i % 5; }
  for (i = 0; i <= 1; i++) check += Distance(letters - check % 3, letters - check % 2);
  for (i = 1; i <= count; i++) pile[i] = (INTEGER)(i * 61) % 503;
  for (i = count / 2; i >= 1; i--) Sift(i, count);
  for (i = count; i >= 2; i--) {
    j = pile[1]; pile[1] = pile[i]; pile[i] = j;
    Sift(1, i - 1);
    if (i & 1) check += j;
  }
  WriteLn(check);
  return 0;
}
