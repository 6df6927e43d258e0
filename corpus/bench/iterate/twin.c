/* C twin of Main.p (iterate). */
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

/* An object reference is a handle: the address of a master pointer. */
static void *heap[4096], *masters[512];
static unsigned heapUsed, mastersUsed;
static void *NewHandle(unsigned size) {
  masters[mastersUsed] = heap + heapUsed;
  heapUsed += (size + sizeof *heap - 1) / sizeof *heap;
  return &masters[mastersUsed++];
}

enum { size = 120, rounds = 20 };
typedef struct Cell { struct Cell *next; INTEGER value; } Cell;
/* A nested routine is a function and the frame that it shares. */
typedef struct { LONGINT sum; INTEGER most, above, limit; } Frame;
typedef void Action(INTEGER, Frame *);
typedef INTEGER Function(INTEGER, Frame *);
typedef struct List **TList;
typedef struct {
  void (*Each)(TList, Action *, Frame *);
  INTEGER (*FirstThat)(TList, Function *, Frame *);
  void (*Map)(TList, Function *, Frame *), (*Descend)(TList, INTEGER, Action *, Frame *);
} Class;
struct List { const Class *isa; INTEGER fCount, fItems[size + 1]; };
static TList list;
static Cell cells[size + 1], *chain;
static LONGINT check;

static void Each(TList self, Action *visit, Frame *f) {
  for (INTEGER i = 1, n = (*self)->fCount; i <= n; i++) visit((*self)->fItems[i], f);
}

static INTEGER FirstThat(TList self, Function *test, Frame *f) {
  INTEGER i = 1, at = 0;
  while (at == 0 && i <= (*self)->fCount)
    if (test((*self)->fItems[i], f)) at = i; else i++;
  return at;
}

static void Map(TList self, Function *change, Frame *f) {
  for (INTEGER i = 1, n = (*self)->fCount; i <= n; i++) {
    INTEGER item = change((*self)->fItems[i], f);
    (*self)->fItems[i] = item;
  }
}

static void Descend(TList self, INTEGER at, Action *visit, Frame *f) {
  if (at > (*self)->fCount) return;
  (*self)->isa->Descend(self, 2 * at, visit, f);
  visit((*self)->fItems[at], f);
  (*self)->isa->Descend(self, 2 * at + 1, visit, f);
}

static const Class cList = { Each, FirstThat, Map, Descend };

static void Walk(Cell *from, Action *visit, Frame *f) {
  for (; from; from = from->next) visit(from->value, f);
}

static void Accumulate(INTEGER item, Frame *f) { f->sum += item; }
static INTEGER IsMost(INTEGER item, Frame *f) { return item == f->most; }

static void Rank(INTEGER item, Frame *f) {
  if (item > f->most) f->most = item;
  if (item > f->limit) f->above++;
}

static INTEGER Stir(INTEGER item, Frame *f) {
  item += f->above;
  return item >= 1000 ? item - 997 : item;
}

static void Survey(INTEGER limit) {
  Frame f = { 0, 0, 0, limit };
  (*list)->isa->Each(list, Accumulate, &f);
  (*list)->isa->Each(list, Rank, &f);
  check += (*list)->isa->FirstThat(list, IsMost, &f);
  (*list)->isa->Map(list, Stir, &f);
  (*list)->isa->Descend(list, 1, Accumulate, &f);
  Walk(chain, Rank, &f);
  Walk(chain, Accumulate, &f);
  check += f.sum + f.most + f.above;
}

int main(void) {
  list = NewHandle(sizeof(struct List));
  (*list)->isa = &cList;
  (*list)->fCount = size;
  for (INTEGER i = 1; i <= size; i++) {
    (*list)->fItems[i] = i * 37 % 1000;
    cells[i].value = i * 8; cells[i].next = chain; chain = &cells[i];
  }
  for (INTEGER trial = 1; trial <= rounds; trial++) Survey(trial * 40);
  WriteLn(check);
  return 0;
}
