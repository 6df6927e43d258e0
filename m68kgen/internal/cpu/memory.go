// Memory is a sparse 32-bit address space. Mapping a page only records what may
// be done with it; its bytes are allocated at the first touch. Two small caches
// of recently read and recently written pages let a single comparison stand for
// the checks of presence, permission, alignment and page crossing.

package cpu

import "encoding/binary"

// PageSize is the granule of mapping and protection.
const PageSize = 1 << 12

// Access is a set of ways to use memory.
type Access uint8

// The ways to use memory.
const (
	Read Access = 1 << iota
	Write
	Execute
)

// Memory is the address space of a CPU.
type Memory struct {
	readable, writable pageCache

	allowed     []Access // by page number
	pages       map[uint32]*page
	code        map[uint32]*[PageSize / 2]bool // by page number: the words that were decoded
	codeChanged func()
	addressMask uint32
}

type page [PageSize]byte

type pageCache [1 << 10]cachedPage

type cachedPage struct {
	start uint32
	bytes *page
}

const (
	// vacant is a start that no masked address equals.
	vacant = 2
	// pageAndParity keeps the lowest bit, so that an odd address misses the cache.
	pageAndParity = ^uint32(PageSize - 2)
)

func (p *pageCache) slot(address uint32) *cachedPage {
	return &p[address/PageSize%uint32(len(p))]
}

func (m *Memory) init(addressBits int, codeChanged func()) {
	m.addressMask = uint32(uint64(1)<<addressBits - 1)
	m.allowed = make([]Access, m.addressMask/PageSize+1)
	m.pages = map[uint32]*page{}
	m.code = map[uint32]*[PageSize / 2]bool{}
	m.codeChanged = codeChanged
	for i := range m.readable {
		m.readable[i].start, m.writable[i].start = vacant, vacant
	}
}

func (m *Memory) pageNumber(address uint32) uint32 { return address & m.addressMask / PageSize }

// pagesOf yields the start of each page that the length bytes at address touch.
func pagesOf(address, length uint32) func(func(uint32) bool) {
	return func(yield func(uint32) bool) {
		end := uint64(address) + uint64(length)
		for at := uint64(address &^ (PageSize - 1)); length > 0 && at < end; at += PageSize {
			if !yield(uint32(at)) {
				return
			}
		}
	}
}

// Map sets what is allowed on every page that the range touches. Allowing
// nothing unmaps the pages and discards their bytes.
func (m *Memory) Map(address, length uint32, allowed Access) {
	for start := range pagesOf(address, length) {
		n := m.pageNumber(start)
		m.allowed[n] = allowed
		m.readable.slot(start).start, m.writable.slot(start).start = vacant, vacant
		if m.code[n] != nil {
			m.dropCode()
		}
		if allowed == 0 {
			delete(m.pages, n)
		}
	}
}

// Allows reports whether the whole range may be used in the given way.
func (m *Memory) Allows(address, length uint32, access Access) bool {
	for start := range pagesOf(address, length) {
		if m.allowed[m.pageNumber(start)]&access == 0 {
			return false
		}
	}
	return true
}

// Peek fills data from address, whatever the protection.
func (m *Memory) Peek(address uint32, data []byte) {
	for len(data) > 0 {
		n := copy(data, m.touch(address)[address%PageSize:])
		address, data = address+uint32(n), data[n:]
	}
}

// Poke copies data to address, whatever the protection.
func (m *Memory) Poke(address uint32, data []byte) {
	for len(data) > 0 {
		if m.code[m.pageNumber(address)] != nil {
			m.dropCode()
		}
		n := copy(m.touch(address)[address%PageSize:], data)
		address, data = address+uint32(n), data[n:]
	}
}

func (m *Memory) touch(address uint32) *page {
	n := m.pageNumber(address)
	p := m.pages[n]
	if p == nil {
		p = new(page)
		m.pages[n] = p
	}
	return p
}

func (m *Memory) dropCode() {
	clear(m.code)
	m.codeChanged()
}

// locate is the slow path of an access to a byte or a word. It raises the
// fault, if there is one, and returns the bytes from address to the page's end.
func (m *Memory) locate(address, length uint32, access Access) []byte {
	if length > 1 && address&1 != 0 {
		panic(Exception{Vector: AddressError, Address: address, Access: access})
	}
	n, offset := m.pageNumber(address), address%PageSize
	if m.allowed[n]&access == 0 {
		panic(Exception{Vector: BusError, Address: address, Access: access})
	}
	p := m.touch(address)
	switch access {
	case Read:
		*m.readable.slot(address) = cachedPage{address - offset, p}
	case Write:
		// A page with code stays out of the cache, so that each store is seen here.
		if code := m.code[n]; code == nil {
			*m.writable.slot(address) = cachedPage{address - offset, p}
		} else if code[offset/2] {
			m.dropCode()
		}
	case Execute:
		if m.code[n] == nil {
			m.code[n] = new([PageSize / 2]bool)
			m.writable.slot(address).start = vacant
		}
		m.code[n][offset/2] = true
	}
	return p[offset:]
}

func (m *Memory) fetch(address uint32) uint32 {
	return uint32(binary.BigEndian.Uint16(m.locate(address, 2, Execute)))
}

// read returns a zero-extended value. A long word is compared by the address of
// its second half, so one that crosses a page misses the cache.
func (m *Memory) read(address uint32, s size) uint32 {
	p, offset := m.readable.slot(address), address%PageSize
	switch s {
	case long:
		if p.start == (address+2)&pageAndParity {
			return binary.BigEndian.Uint32(p.bytes[offset : offset+4])
		}
		return m.read(address, word)<<16 | m.read(address+2, word)
	case word:
		if p.start == address&pageAndParity {
			return uint32(binary.BigEndian.Uint16(p.bytes[offset : offset+2]))
		}
		return uint32(binary.BigEndian.Uint16(m.locate(address, 2, Read)))
	default:
		if p.start == address-offset {
			return uint32(p.bytes[offset])
		}
		return uint32(m.locate(address, 1, Read)[0])
	}
}

func (m *Memory) write(address uint32, s size, value uint32) {
	p, offset := m.writable.slot(address), address%PageSize
	switch s {
	case long:
		if p.start == (address+2)&pageAndParity {
			binary.BigEndian.PutUint32(p.bytes[offset:offset+4], value)
			return
		}
		m.write(address, word, value>>16)
		m.write(address+2, word, value)
	case word:
		if p.start == address&pageAndParity {
			binary.BigEndian.PutUint16(p.bytes[offset:offset+2], uint16(value))
			return
		}
		binary.BigEndian.PutUint16(m.locate(address, 2, Write), uint16(value))
	default:
		if p.start == address-offset {
			p.bytes[offset] = uint8(value)
			return
		}
		m.locate(address, 1, Write)[0] = uint8(value)
	}
}
