/* C twin of Main.p (packed). */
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

enum { items = 200, days = 30 };
enum { poor, fair, good, prime };
typedef struct {
  unsigned short sold : 1, quality : 2, shelf : 5, age : 7, fragile : 1, count : 10, bin : 6;
  INTEGER price;
} Item;
static Item stock[items + 1];
static unsigned char seen[128], level[32];
static LONGINT check;

static INTEGER Level(INTEGER i) { return level[i >> 1] >> (i & 1) * 4 & 15; }
static void SetLevel(INTEGER i, INTEGER x) { level[i >> 1] = (level[i >> 1] & ~(15 << (i & 1) * 4)) | x << (i & 1) * 4; }

static void Renew(Item *it, INTEGER seed) {
  it->sold = 0;
  it->quality = prime;
  it->shelf = seed % 32;
  it->age = 0;
  it->fragile = seed & 1;
  it->count = (INTEGER)(seed * 7) % 1000;
  it->bin = seed % 61;
  it->price = 100 + seed;
}

static void Pass(INTEGER today) {
  INTEGER i;
  for (i = 1; i <= items; i++) {
    Item *it = &stock[i];
    if (it->sold) { Renew(it, i + today); continue; }
    it->age++;
    if (it->fragile && it->age > 3 && it->quality > poor) it->quality--;
    if (it->count > it->shelf) it->count -= it->shelf; else it->sold = 1;
    if (it->quality == poor) it->price--;
    if (!(seen[it->count >> 3] >> (it->count & 7) & 1)) check += it->price + it->bin;
    seen[it->count >> 3] ^= 1 << (it->count & 7);
    SetLevel(it->bin, Level(it->bin) < 15 ? Level(it->bin) + 1 : it->quality);
  }
  for (i = 1; i < items; i++)
    if (stock[i].count > stock[i + 1].count) { Item t = stock[i]; stock[i] = stock[i + 1]; stock[i + 1] = t; }
}

int main(void) {
  INTEGER i;
  for (i = 1; i <= items; i++) Renew(&stock[i], i);
  for (i = 1; i <= days; i++) Pass(i);
  for (i = 0; i <= 63; i++) check += Level(i);
  WriteLn(check);
  return 0;
}
