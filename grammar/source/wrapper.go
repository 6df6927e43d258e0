package source

// A Macintosh file has two forks, so one that has travelled often comes in a
// wrapper. Where the text is simply in there we take it out; otherwise we name
// the wrapper, since its owner may not know that there is one.

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
)

// foreignFormats are known by their first bytes.
var foreignFormats = []struct{ magic, advice string }{
	{"\x00\x05\x16\x07", "an AppleDouble file, which holds only Finder information; the text is in the file without ._ before its name"},
	{"(This file must be converted with BinHex", "BinHex; unpack it first"},
	{"SIT!", "a StuffIt archive; unpack it first"},
	{"StuffIt (c)", "a StuffIt archive; unpack it first"},
	{"PK\x03\x04", "a Zip archive or a word processor's document"},
	{"\x1F\x8B", "a gzip archive; unpack it first"},
	{`{\rtf`, "rich text; save it as plain text"},
	{"\xFF\xFE\x00\x00", "UTF-32; save it as UTF-8"},
	{"\x00\x00\xFE\xFF", "UTF-32; save it as UTF-8"},
}

func foreignFormat(data []byte) error {
	for _, format := range foreignFormats {
		if bytes.HasPrefix(data, []byte(format.magic)) {
			return fmt.Errorf("%w but %s", ErrBinary, format.advice)
		}
	}
	return nil
}

// dataFork returns the content of a wrapper, or else data itself.
func dataFork(data []byte) (fork []byte, wrapped bool, err error) {
	start, length, wrapped := macBinaryFork(data)
	if !wrapped {
		start, length, wrapped = appleSingleFork(data)
	}
	switch {
	case !wrapped:
		return data, false, nil
	case start+length > int64(len(data)):
		return nil, true, errors.New("this MacBinary or AppleSingle file is cut short")
	}
	return data[start : start+length], true, nil
}

func long(data []byte, at int) int64 { return int64(binary.BigEndian.Uint32(data[at:])) }

// macBinaryFork reads a header of any version. The first has no signature and
// no checksum, so it must say TEXT or account for the size of the file.
func macBinaryFork(data []byte) (start, length int64, ok bool) {
	const (
		block, longestName                          = 128, 63
		typeAt, dataLengthAt, resourceLengthAt      = 65, 83, 87
		secondHeaderAt, firstFillerAt, lastFillerAt = 120, 74, 82
	)
	if len(data) < block || data[0]|data[firstFillerAt]|data[lastFillerAt] != 0 || data[1] == 0 || data[1] > longestName ||
		bytes.IndexByte(data[2:2+data[1]], 0) >= 0 {
		return 0, 0, false
	}
	padded := func(n int64) int64 { return (n + block - 1) &^ (block - 1) }
	start, length = block+padded(int64(binary.BigEndian.Uint16(data[secondHeaderAt:]))), long(data, dataLengthAt)
	whole := start + padded(length) + padded(long(data, resourceLengthAt))
	return start, length, string(data[typeAt:typeAt+4]) == "TEXT" || whole == padded(int64(len(data)))
}

func appleSingleFork(data []byte) (start, length int64, ok bool) {
	const headerSize, entrySize, dataForkID = 26, 12, 1
	if len(data) < headerSize || string(data[:4]) != "\x00\x05\x16\x00" {
		return 0, 0, false
	}
	end := headerSize + entrySize*int(binary.BigEndian.Uint16(data[headerSize-2:]))
	for at := headerSize; at+entrySize <= min(end, len(data)); at += entrySize {
		if long(data, at) == dataForkID {
			return long(data, at+4), long(data, at+8), true
		}
	}
	return 0, 0, false
}
