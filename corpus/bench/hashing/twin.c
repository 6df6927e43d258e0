/* C twin of Main.p (hashing). */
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

enum { bytes = 600, slots = 509, rounds = 3 };
static CHAR data[bytes + 1];
static unsigned crcTable[256], state;
static LONGINT keys[slots], seed, check;

static LONGINT Lehmer(void) {
  seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
  if (seed < 0) seed += 2147483647;
  return seed;
}

static unsigned Shuffle(void) {
  state ^= state << 13;
  state ^= state >> 17;
  return state ^= state << 5;
}

static void MakeTable(void) {
  for (INTEGER n = 0; n <= 255; n++) {
    unsigned c = n;
    for (INTEGER k = 1; k <= 8; k++) c = c & 1 ? c >> 1 ^ 0xEDB88320 : c >> 1;
    crcTable[n] = c;
  }
}

static LONGINT Digest(void) {
  unsigned crc = -1, f = 5381;
  LONGINT h = 0, a = 1, b = 0;
  for (INTEGER i = 1; i <= bytes; i++) {
    crc = crcTable[(crc ^ data[i]) & 255] ^ crc >> 8;
    h = (h * 31 + data[i]) % 1000003;
    f = (f ^ data[i]) * 16777619;
    a = (a + data[i]) % 65521;
    b = (b + a) % 65521;
  }
  return ((crc ^ f) & 0xFFFFF) + h + a + b;
}

static INTEGER Enter(LONGINT key) {
  INTEGER at = key % slots, probes = 1;
  while (keys[at] != 0 && keys[at] != key) { at = (INTEGER)(at + 1) % slots; probes++; }
  keys[at] = key;
  return probes;
}

int main(void) {
  INTEGER i;
  seed = 42; state = 88172645;
  MakeTable();
  for (INTEGER trial = 1; trial <= rounds; trial++) {
    for (i = 1; i <= bytes; i++) data[i] = Shuffle() >> 11;
    check += Digest();
    for (i = 0; i < slots; i++) keys[i] = 0;
    for (i = 1; i <= 400; i++) check += Enter(Lehmer());
  }
  WriteLn(check);
  return 0;
}
