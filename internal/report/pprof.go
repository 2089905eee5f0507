package report

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

// This file reads the few fields of pprof's profile.proto that a report needs. The pprof module
// would, but compiles its patterns at start-up, and ninjago starts once for every compile step.

// sample is a stack, innermost frame first, and the CPU time that was spent there.
type sample struct {
	stack []frame
	time  int64
}

type frame struct {
	function, file string
	line           int
}

// The numbers of the fields.
const (
	profileSampleType, profileSample, profileLocation, profileFunction, profileString = 1, 2, 4, 5, 6

	valueTypeName                          = 1
	sampleLocation, sampleValue            = 1, 2
	locationID, locationLine               = 1, 4
	lineFunction, lineNumber               = 1, 2
	functionID, functionName, functionFile = 1, 2, 4
)

var (
	errMalformed = errors.New("is damaged, or not in pprof's format")
	errEmpty     = errors.New("is empty, as when a program exits before StopCPUProfile")
	errCutShort  = errors.New("is cut short")
	errNotCPU    = errors.New("is not a CPU profile")
)

// parseProfile returns errors that continue a sentence about the file.
func parseProfile(data []byte) (samples []sample, err error) {
	if len(data) == 0 {
		return nil, errEmpty
	}
	if unzipped, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		if data, err = io.ReadAll(unzipped); errors.Is(err, io.ErrUnexpectedEOF) {
			return nil, errCutShort
		} else if err != nil {
			return nil, errMalformed
		}
	}
	d := &decoder{}
	profile := d.message(data)
	text := func(m message, field uint64) string {
		if i, table := m.number(field), profile.bytes[profileString]; i < uint64(len(table)) {
			return string(table[i])
		}
		d.failed = true
		return ""
	}
	functions, locations := map[uint64]frame{}, map[uint64][]frame{}
	for _, fn := range d.messages(profile, profileFunction) {
		functions[fn.number(functionID)] = frame{function: text(fn, functionName), file: text(fn, functionFile)}
	}
	for _, location := range d.messages(profile, profileLocation) {
		id := location.number(locationID)
		for _, line := range d.messages(location, locationLine) {
			f := functions[line.number(lineFunction)]
			f.line = int(line.number(lineNumber))
			locations[id] = append(locations[id], f)
		}
	}
	kinds := d.messages(profile, profileSampleType)
	cpu := slices.IndexFunc(kinds, func(kind message) bool { return text(kind, valueTypeName) == "cpu" })
	switch {
	case d.failed || len(kinds) == 0:
		return nil, errMalformed
	case cpu < 0:
		return nil, errNotCPU
	}
	for _, m := range d.messages(profile, profileSample) {
		values, ids := d.list(m, sampleValue), d.list(m, sampleLocation)
		if d.failed || len(values) != len(kinds) {
			return nil, errMalformed
		}
		s := sample{time: int64(values[cpu])}
		for _, id := range ids {
			s.stack = append(s.stack, locations[id]...)
		}
		samples = append(samples, s)
	}
	return samples, nil
}

// message holds the values of each field of a protocol buffer.
type message struct {
	numbers map[uint64][]uint64
	bytes   map[uint64][][]byte
}

func (m message) number(field uint64) uint64 {
	if values := m.numbers[field]; len(values) > 0 {
		return values[len(values)-1]
	}
	return 0
}

// decoder stops at the first fault, and remembers it.
type decoder struct{ failed bool }

func (d *decoder) varint(data *[]byte) uint64 {
	value, size := binary.Uvarint(*data)
	d.failed, *data = d.failed || size <= 0, (*data)[max(size, 0):]
	return value
}

func (d *decoder) message(data []byte) message {
	const isNumber, isBytes = 0, 2 // a profile has no field of a fixed size
	m := message{map[uint64][]uint64{}, map[uint64][][]byte{}}
	for len(data) > 0 && !d.failed {
		tag := d.varint(&data)
		switch field, value := tag>>3, d.varint(&data); {
		case tag&7 == isNumber:
			m.numbers[field] = append(m.numbers[field], value)
		case tag&7 == isBytes && value <= uint64(len(data)):
			m.bytes[field], data = append(m.bytes[field], data[:value]), data[value:]
		default:
			d.failed = true
		}
	}
	return m
}

func (d *decoder) messages(m message, field uint64) (list []message) {
	for _, data := range m.bytes[field] {
		list = append(list, d.message(data))
	}
	return list
}

// list returns a repeated number, packed or not.
func (d *decoder) list(m message, field uint64) []uint64 {
	values := m.numbers[field]
	for _, packed := range m.bytes[field] {
		for len(packed) > 0 && !d.failed {
			values = append(values, d.varint(&packed))
		}
	}
	return values
}
