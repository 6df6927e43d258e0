package main

import (
	"context"
	"io/fs"
	"os"
	"os/signal"
	"syscall"

	"lisaport/internal/store"
)

// interruptibly lets work that writes files clean up after Ctrl-C. At any
// other time the signal simply ends the process.
func interruptibly(work func(context.Context) error) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	return work(ctx)
}

func writeFile(path string, data []byte, mode fs.FileMode) error {
	return interruptibly(func(ctx context.Context) error { return store.One(ctx, store.File{Path: path, Data: data, Mode: mode}) })
}
