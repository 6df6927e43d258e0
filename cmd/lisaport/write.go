package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/store"
)

// interruptibly lets work that writes files clean up after Ctrl-C. At any
// other time the signal simply ends the process.
func interruptibly(work func(context.Context) error) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	return work(ctx)
}

// writeFile stores the one result of a command, but never in place of Pascal:
// with FILE forgotten, "--html *.text" would name a source. read says whether
// this run has read the file.
func writeFile(flag string, file store.File, read bool) error {
	if read || holdsPascal(file.Path) {
		return fmt.Errorf("%s is a source file; give %s another name", file.Path, flag)
	}
	return interruptibly(func(ctx context.Context) error { return store.One(ctx, file) })
}

// holdsPascal reports whether a path leads to a text with a Pascal suffix or heading.
func holdsPascal(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 || info.Size() > source.MaxFileSize {
		return false
	}
	data, _ := os.ReadFile(path) // then it has no heading
	file, err := source.Decode(path, data, source.Detect)
	if err != nil {
		return false
	}
	_, names := scan.Heading(file)
	suffix := filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".unix.txt"))
	return names != nil || slices.Contains([]string{".text", ".p", ".pas", ".pp", ".inc"}, suffix)
}
