/* C twin of Main.p (tree). */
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

enum { nodes = 300, rounds = 6 };
typedef struct Node **TNode;
typedef struct {
  INTEGER (*Key)(TNode);
  TNode (*Left)(TNode), (*Right)(TNode);
  void (*SetLeft)(TNode, TNode), (*SetRight)(TNode, TNode), (*Touch)(TNode);
  INTEGER (*Worth)(TNode);
  LONGINT (*Total)(TNode);
  INTEGER (*Height)(TNode);
  void (*Add)(TNode, TNode);
} Class;
struct Node { const Class *isa; INTEGER fKey, fHits; TNode fLeft, fRight; };
struct Bonus { struct Node base; INTEGER fBonus; };
#define SEND(h, m, ...) ({ TNode to = (h); (*to)->isa->m(to, ##__VA_ARGS__); })
static TNode root;
static INTEGER seed;
static LONGINT check;

static INTEGER Key(TNode self) { return (*self)->fKey; }
static TNode Left(TNode self) { return (*self)->fLeft; }
static TNode Right(TNode self) { return (*self)->fRight; }
static void SetLeft(TNode self, TNode node) { (*self)->fLeft = node; }
static void SetRight(TNode self, TNode node) { (*self)->fRight = node; }
static void Touch(TNode self) { (*self)->fHits++; }
static INTEGER Worth(TNode self) { return (*self)->fHits; }
static INTEGER BonusWorth(TNode self) { return Worth(self) + ((struct Bonus *)*self)->fBonus; }

static LONGINT Total(TNode self) {
  LONGINT sum = SEND(self, Worth);
  if (SEND(self, Left)) sum += SEND(SEND(self, Left), Total);
  if (SEND(self, Right)) sum += SEND(SEND(self, Right), Total);
  return sum;
}

static INTEGER Height(TNode self) {
  INTEGER l = 0, r = 0;
  if (SEND(self, Left)) l = SEND(SEND(self, Left), Height);
  if (SEND(self, Right)) r = SEND(SEND(self, Right), Height);
  return (l > r ? l : r) + 1;
}

static void Add(TNode self, TNode node) {
  if (SEND(node, Key) < SEND(self, Key)) {
    if (!SEND(self, Left)) SEND(self, SetLeft, node); else SEND(SEND(self, Left), Add, node);
  } else if (!SEND(self, Right)) SEND(self, SetRight, node);
  else SEND(SEND(self, Right), Add, node);
}

static const Class cNode = { Key, Left, Right, SetLeft, SetRight, Touch, Worth, Total, Height, Add },
  cBonus = { Key, Left, Right, SetLeft, SetRight, Touch, BonusWorth, Total, Height, Add };

static TNode Make(void) {
  seed = (INTEGER)(seed * 29 + 71) % 1021;
  TNode node = NewHandle(seed & 1 ? sizeof(struct Bonus) : sizeof(struct Node));
  (*node)->isa = seed & 1 ? &cBonus : &cNode;
  if (seed & 1) ((struct Bonus *)*node)->fBonus = 3;
  (*node)->fKey = seed; (*node)->fHits = 0;
  SEND(node, SetLeft, 0); SEND(node, SetRight, 0);
  return node;
}

static BOOLEAN Find(INTEGER wanted) {
  TNode at = root;
  BOOLEAN found = 0;
  while (at && !found) {
    SEND(at, Touch);
    if (wanted == SEND(at, Key)) found = 1;
    else if (wanted < SEND(at, Key)) at = SEND(at, Left);
    else at = SEND(at, Right);
  }
  return found;
}

int main(void) {
  INTEGER i;
  seed = 500;
  root = Make();
  for (i = 2; i <= nodes; i++) SEND(root, Add, Make());
  for (INTEGER trial = 1; trial <= rounds; trial++) {
    for (i = 1; i <= 200; i++)
      if (Find(i * 5 + trial)) check++;
    for (i = 1; i <= 3; i++) check += SEND(root, Total) + SEND(root, Height);
  }
  WriteLn(check);
  return 0;
}
