/* Start-up for the C twins, and the signed division that libgcc has only for the 68020. */
extern int main(void);
extern unsigned __udivsi3(unsigned, unsigned);

static int trap(int number, int a, const void *b, unsigned c) {
  register int d0 __asm__("d0") = number, d1 __asm__("d1") = a;
  register unsigned d2 __asm__("d2") = (unsigned)b, d3 __asm__("d3") = c;
  __asm__ volatile("trap #0" : "+d"(d0) : "d"(d1), "d"(d2), "d"(d3) : "memory");
  return d0;
}

int write(int file, const void *bytes, unsigned count) { return trap(4, file, bytes, count); }
void _start(void) { trap(1, main(), 0, 0); }

int __divsi3(int a, int b) {
  unsigned q = __udivsi3(a < 0 ? -(unsigned)a : (unsigned)a, b < 0 ? -(unsigned)b : (unsigned)b);
  return (a ^ b) < 0 ? -q : q;
}
int __modsi3(int a, int b) { return a - __divsi3(a, b) * b; }
unsigned __umodsi3(unsigned a, unsigned b) { return a - __udivsi3(a, b) * b; }
