package project

import (
	"crypto/sha256"
	"encoding/binary"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
)

// Reading is a root's active text under one setting, not yet parsed.
type Reading struct {
	session *session
	setting scan.Setting
	streams []*scan.Stream
}

// ReadingKey is equal for readings of a root that have the same analysis.
type ReadingKey [sha256.Size]byte

// Read runs the preprocessor over a root. Call Analyse first.
func (p *Project) Read(root *Root, setting scan.Setting) Reading {
	s := p.newSession(root, setting, false)
	return Reading{s, setting, s.read()}
}

// Analyse parses and checks the text.
func (r Reading) Analyse() *Analysis { return r.session.analyse(r.setting, r.streams) }

// Key is much cheaper than Analyse.
func (r Reading) Key() ReadingKey { return r.session.key(r.streams) }

func (s *session) key(streams []*scan.Stream) ReadingKey {
	var id []byte
	for _, stream := range streams {
		id = s.identify(binary.AppendUvarint(id, uint64(len(stream.Undefined))), stream, ^ir.Switches(0))
	}
	return sha256.Sum256(id)
}

// activeText spells out the tokens of a stream, and some of the switches that they stand under.
func activeText(id []byte, stream *scan.Stream, switches ir.Switches) []byte {
	id = binary.AppendUvarint(id, uint64(len(stream.Runs)))
	var text *scan.Text
	for _, run := range stream.Runs {
		if run.Text != text {
			text, id = run.Text, append(append(id, 0), run.Text.File.Path...)
		}
		id = append(binary.AppendUvarint(binary.AppendUvarint(append(id, 1), uint64(run.From)), uint64(run.To)), byte(run.Switches&switches))
	}
	return id
}

// identify spells out the text of a stream and the interfaces that it uses.
func (s *session) identify(id []byte, stream *scan.Stream, switches ir.Switches) []byte {
	id = activeText(id, stream, switches)
	for _, use := range stream.Uses {
		switch {
		case use.Unit != nil:
			id = binary.AppendUvarint(id, uint64(s.units[use.Name.Key].id))
		case use.Cyclic:
			id = append(id, 0, 1)
		default:
			id = append(id, 0, 0)
		}
	}
	return id
}
