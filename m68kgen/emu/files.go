// A program's file descriptors. Every path goes through an os.Root, which
// refuses to leave the working folder by "..", an absolute path or a link. The
// three standard streams behave as pipes.

package emu

import (
	"bytes"
	"cmp"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"
)

const maxOpenFiles = 1024

// The flags of open in Linux for the m68k.
const (
	openAccessMask = 3
	openCreate     = 0x40
	openExclusive  = 0x80
	openTruncate   = 0x200
	openAppend     = 0x400
)

// descriptor is closed when it has neither reader nor writer.
type descriptor struct {
	reader io.Reader
	writer io.Writer
	file   *os.File // nil for a standard stream
}

func (d descriptor) closed() bool { return d.reader == nil && d.writer == nil }

type files struct {
	root  *os.Root
	table []descriptor
}

func newFiles(root *os.Root, o Options) *files {
	return &files{root, []descriptor{
		{reader: cmp.Or[io.Reader](o.Stdin, bytes.NewReader(nil))},
		{writer: orDiscard(o.Stdout)},
		{writer: orDiscard(o.Stderr)},
	}}
}

func orDiscard(w io.Writer) io.Writer {
	if w == nil {
		return io.Discard
	}
	return w
}

func (f *files) lookUp(number uint32) descriptor {
	if number >= uint32(len(f.table)) {
		return descriptor{}
	}
	return f.table[number]
}

// pathReply translates the outcome of an operation on the root, whose refusal
// to leave the folder has no error number.
func pathReply(err error) reply { return replyTo(err, eACCES) }

func hostFlags(flags uint32) int {
	host := [...]int{os.O_RDONLY, os.O_WRONLY, os.O_RDWR}[flags&openAccessMask]
	for linux, same := range map[uint32]int{
		openCreate: os.O_CREATE, openExclusive: os.O_EXCL, openTruncate: os.O_TRUNC, openAppend: os.O_APPEND,
	} {
		if flags&linux != 0 {
			host |= same
		}
	}
	return host
}

// open returns the lowest free descriptor.
func (f *files) open(path string, flags, mode uint32) reply {
	access := flags & openAccessMask
	if access == openAccessMask {
		return eINVAL
	}
	number := slices.IndexFunc(f.table, descriptor.closed)
	if number < 0 {
		if number = len(f.table); number == maxOpenFiles {
			return eMFILE
		}
		f.table = append(f.table, descriptor{})
	}
	file, err := f.root.OpenFile(path, hostFlags(flags), fs.FileMode(mode).Perm())
	if err != nil {
		return pathReply(err)
	}
	f.table[number] = [...]descriptor{{file, nil, file}, {nil, file, file}, {file, file, file}}[access]
	return reply(number)
}

func (f *files) close(number uint32) reply {
	d := f.lookUp(number)
	if d.closed() {
		return eBADF
	}
	f.table[number] = descriptor{}
	if d.file == nil {
		return 0
	}
	return replyTo(d.file.Close(), eIO)
}

func (f *files) closeAll() {
	for number := range f.table {
		f.close(uint32(number))
	}
	f.root.Close()
}

func (f *files) unlink(path string) reply {
	if info, err := f.root.Lstat(path); err == nil && info.IsDir() {
		return eISDIR // Remove would take an empty folder
	}
	return pathReply(f.root.Remove(path))
}

func (f *files) rename(from, to string) reply { return pathReply(f.root.Rename(from, to)) }

func (d descriptor) seek(offset int32, whence uint32) reply {
	switch {
	case d.closed():
		return eBADF
	case d.file == nil:
		return eSPIPE
	case whence > io.SeekEnd:
		return eINVAL
	}
	position, err := d.file.Seek(int64(offset), int(whence))
	switch {
	case err != nil:
		return replyTo(err, eINVAL)
	case position > math.MaxInt32:
		return eOVERFLOW
	}
	return reply(position)
}

func (d descriptor) truncate(length int32) reply {
	switch {
	case d.closed():
		return eBADF
	case d.file == nil, d.writer == nil, length < 0:
		return eINVAL
	}
	return replyTo(d.file.Truncate(int64(length)), eIO)
}
