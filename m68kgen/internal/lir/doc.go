// Package lir is the low-level intermediate representation: what is left of
// a Pascal program when types, scopes and objects have become addresses,
// integers and branches.
//
// A [Module] holds routines ([Func]) and storage ([Var]). A routine is a graph
// of [Block]s, each a list of [Value]s. A Value is an instruction and, if it
// has a result, the virtual register that holds it. It is assigned once and
// may be used wherever its block dominates.
//
// # Building
//
// A producer never writes a phi. It gives every variable and every temporary
// that is assigned twice a frame slot, and loads and stores it; the optimiser
// moves into registers whatever does not have its address passed around.
//
//	f := m.NewFunc("Twice", lir.Signature{Params: []lir.Type{lir.I16}, Result: lir.I16})
//	b := lir.NewBuilder(f)
//	b.At(file, 12)
//	b.Return(b.Binary(lir.Add, b.Param(0), b.Param(0)))
//
// Routines may be declared, built and referred to in any order. [Validate]
// finds what a producer got wrong, and [Module.String] prints the result.
//
// # Integers
//
// Values are 8, 16 or 32 bits wide and have no sign; operations do. Arithmetic
// wraps. A Boolean is an [I8] that is 0 or 1. Words and long words in memory
// are big-endian and must lie at even addresses.
//
// # Memory
//
// The optimiser follows addresses back to their Var by itself: accesses to
// different Vars never overlap, and a Var whose address is only loaded from
// and stored to is out of reach of every pointer. What it cannot see, the
// producer tells it with a [Class] on each access.
//
// # Nested routines
//
// A static link is an ordinary [Ptr] parameter. Put the variables that inner
// routines use, and the routine's own link, into one slot, pass that slot's
// address, and give each variable in it a Class. The optimiser splits the slot
// again once the inner routines are inlined. For a GOTO or EXIT that leaves a
// routine, see [Landing].
//
// # Checks
//
// A run-time check is one instruction, not a branch, so it is easy to remove
// and does not break up loops. When it fails, [Module.OnFailure] is called.
package lir
