// System calls: TRAP #0 with the number in D0 and the arguments from D1 on. The
// result comes back in D0, a failure as the negated error number. This file
// moves data in and out of the program's memory; files.go does the rest.

package emu

import (
	"errors"
	"io"
	"io/fs"
	"syscall"

	"lisaport/m68kgen/internal/cpu"
)

const (
	sysExit      = 1
	sysRead      = 3
	sysWrite     = 4
	sysOpen      = 5
	sysClose     = 6
	sysUnlink    = 10
	sysLseek     = 19
	sysRename    = 38
	sysBrk       = 45
	sysFtruncate = 93
	sysExitGroup = 247
)

// reply is what a system call leaves in D0.
type reply int32

// Linux's error numbers, whatever the host's are.
const (
	eNOENT       reply = -2
	eIO          reply = -5
	eBADF        reply = -9
	eACCES       reply = -13
	eFAULT       reply = -14
	eEXIST       reply = -17
	eNOTDIR      reply = -20
	eISDIR       reply = -21
	eINVAL       reply = -22
	eMFILE       reply = -24
	eFBIG        reply = -27
	eNOSPC       reply = -28
	eSPIPE       reply = -29
	eROFS        reply = -30
	ePIPE        reply = -32
	eNAMETOOLONG reply = -36
	eNOSYS       reply = -38
	eNOTEMPTY    reply = -39
	eLOOP        reply = -40
	eOVERFLOW    reply = -75
)

var hostErrors = [...]struct {
	host  error
	linux reply
}{
	{syscall.ENOTEMPTY, eNOTEMPTY}, // before ErrExist, which it also matches
	{fs.ErrNotExist, eNOENT}, {fs.ErrExist, eEXIST}, {fs.ErrPermission, eACCES},
	{syscall.EBADF, eBADF}, {syscall.ENOTDIR, eNOTDIR}, {syscall.EISDIR, eISDIR}, {syscall.EINVAL, eINVAL},
	{syscall.EMFILE, eMFILE}, {syscall.EFBIG, eFBIG}, {syscall.ENOSPC, eNOSPC}, {syscall.ESPIPE, eSPIPE},
	{syscall.EROFS, eROFS}, {syscall.EPIPE, ePIPE}, {syscall.ENAMETOOLONG, eNAMETOOLONG}, {syscall.ELOOP, eLOOP},
}

// replyTo translates a host's error, or its absence.
func replyTo(err error, otherwise reply) reply {
	if err == nil {
		return 0
	}
	for _, e := range hostErrors {
		if errors.Is(err, e.host) {
			return e.linux
		}
	}
	return otherwise
}

const (
	maxPathLength = 4096
	// chunkSize bounds the host's buffer, however much the program asks for.
	chunkSize = 64 << 10
)

func (p *process) systemCall() {
	d := p.cpu.R[cpu.D0:]
	d[0] = uint32(p.serve(d[0], d[1], d[2], d[3]))
}

func (p *process) serve(number, a, b, c uint32) reply {
	switch number {
	case sysRead:
		return p.read(p.files.lookUp(a), b, c)
	case sysWrite:
		return p.write(p.files.lookUp(a), b, c)
	case sysOpen:
		return p.withPath(a, func(path string) reply { return p.files.open(path, b, c) })
	case sysClose:
		return p.files.close(a)
	case sysUnlink:
		return p.withPath(a, p.files.unlink)
	case sysLseek:
		return p.files.lookUp(a).seek(int32(b), c)
	case sysRename:
		return p.withPath(a, func(from string) reply {
			return p.withPath(b, func(to string) reply { return p.files.rename(from, to) })
		})
	case sysBrk:
		return reply(p.brk(a))
	case sysFtruncate:
		return p.files.lookUp(a).truncate(int32(b))
	default:
		return eNOSYS
	}
}

// withPath calls use with the zero-terminated string at address.
func (p *process) withPath(address uint32, use func(string) reply) reply {
	var path []byte
	for ; len(path) < maxPathLength; address++ {
		if !p.cpu.Memory.Allows(address, 1, cpu.Read) {
			return eFAULT
		}
		var b [1]byte
		p.cpu.Memory.Peek(address, b[:])
		switch {
		case b[0] != 0:
			path = append(path, b[0])
		case len(path) == 0:
			return eNOENT
		default:
			return use(string(path))
		}
	}
	return eNAMETOOLONG
}

func (p *process) read(from descriptor, address, length uint32) reply {
	if from.reader == nil {
		return eBADF
	}
	if !p.cpu.Memory.Allows(address, length, cpu.Write) {
		return eFAULT
	}
	if from.file == nil {
		length = min(length, chunkSize) // a second read of a stream could block
	}
	return transfer(length, func(done uint32, buffer []byte) (int, error) {
		n, err := io.ReadAtLeast(from.reader, buffer, 1)
		p.cpu.Memory.Poke(address+done, buffer[:n])
		if errors.Is(err, io.EOF) {
			err = nil
		}
		return n, err
	})
}

func (p *process) write(to descriptor, address, length uint32) reply {
	if to.writer == nil {
		return eBADF
	}
	if !p.cpu.Memory.Allows(address, length, cpu.Read) {
		return eFAULT
	}
	return transfer(length, func(done uint32, buffer []byte) (int, error) {
		p.cpu.Memory.Peek(address+done, buffer)
		return to.writer.Write(buffer)
	})
}

// transfer moves length bytes a chunk at a time, until one falls short. As in
// Linux, an error is reported only if nothing was moved.
func transfer(length uint32, move func(done uint32, buffer []byte) (int, error)) reply {
	buffer, done := make([]byte, min(length, chunkSize)), uint32(0)
	for done < length {
		chunk := buffer[:min(length-done, chunkSize)]
		n, err := move(done, chunk)
		done += uint32(n)
		if done == 0 {
			return replyTo(err, eIO)
		}
		if err != nil || n < len(chunk) {
			break
		}
	}
	return reply(done)
}
