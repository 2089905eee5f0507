package npy

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// parseHeader parses a Python dictionary such as
//
//	{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3), }
//
// Writers differ in the order of the keys, quotes, spaces and trailing commas.
func parseHeader(text string) (Header, error) {
	var h Header
	p := &parser{text}
	fields := map[string]func(*Header) error{"descr": p.descr, "fortran_order": p.order, "shape": p.shape}
	err := p.list("{", "}", func() error {
		key, err := p.quoted()
		if err != nil {
			return err
		}
		field, ok := fields[key]
		if !ok {
			return fmt.Errorf("key %.20q is unknown or repeated", key)
		}
		delete(fields, key)
		if !p.accept(":") {
			return p.want(`":"`)
		}
		return field(&h)
	})
	if err != nil {
		return Header{}, err
	}
	if p.skipSpace(); p.rest != "" {
		return Header{}, p.want("only padding")
	}
	for _, key := range []string{"descr", "fortran_order", "shape"} {
		if fields[key] != nil {
			return Header{}, fmt.Errorf("key %q is missing", key)
		}
	}
	return h, nil
}

type parser struct{ rest string }

func (p *parser) skipSpace() { p.rest = strings.TrimLeft(p.rest, " \t\r\n") }

func (p *parser) accept(token string) (ok bool) {
	p.skipSpace()
	p.rest, ok = strings.CutPrefix(p.rest, token)
	return ok
}

func (p *parser) want(what string) error {
	if p.rest == "" {
		return fmt.Errorf("want %s, found its end", what)
	}
	return fmt.Errorf("want %s, found %.20q", what, strings.TrimSpace(p.rest))
}

// list parses items that are separated, and perhaps followed, by a comma.
func (p *parser) list(opening, closing string, item func() error) error {
	if !p.accept(opening) {
		return p.want(strconv.Quote(opening))
	}
	for !p.accept(closing) {
		if err := item(); err != nil {
			return err
		}
		if !p.accept(",") && !strings.HasPrefix(p.rest, closing) {
			return p.want(fmt.Sprintf(`"," or %q`, closing))
		}
	}
	return nil
}

func (p *parser) quoted() (string, error) {
	for _, quote := range []string{`'`, `"`} {
		if p.accept(quote) || p.accept("u"+quote) { // Python 2 marks Unicode strings.
			s, rest, ok := strings.Cut(p.rest, quote)
			if !ok {
				return "", errors.New("a string has no closing quote")
			}
			p.rest = rest
			return s, nil
		}
	}
	return "", p.want("a string")
}

func (p *parser) descr(h *Header) error {
	if p.accept("[") {
		return errors.New("arrays with named fields are not supported; save each field as its own array")
	}
	descr, err := p.quoted()
	if err != nil {
		return err
	}
	name := descr
	h.BigEndian = nativeBigEndian
	if descr != "" && strings.Contains("<>=|", descr[:1]) {
		name = descr[1:]
		if descr[0] == '<' || descr[0] == '>' {
			h.BigEndian = descr[0] == '>'
		}
	}
	for kind, d := range dtypes {
		if d.String() == name {
			h.Kind = kind
			return nil
		}
	}
	return fmt.Errorf("dtype %.20q is not supported; use astype to make it bool, an integer, "+
		"float32, float64, complex64 or complex128", descr)
}

func (p *parser) order(h *Header) error {
	h.ColumnMajor = p.accept("True")
	if !h.ColumnMajor && !p.accept("False") {
		return p.want("True or False")
	}
	return nil
}

func (p *parser) shape(h *Header) error {
	return p.list("(", ")", func() error {
		rest := strings.TrimLeft(p.rest, "0123456789")
		digits := p.rest[:len(p.rest)-len(rest)]
		if digits == "" {
			return p.want("an extent of 0 or more")
		}
		n, err := strconv.Atoi(digits)
		if err != nil {
			return fmt.Errorf("extent %.40s is too large", digits)
		}
		h.Shape = append(h.Shape, n)
		p.rest = strings.TrimPrefix(rest, "L") // Python 2 marks long integers.
		return nil
	})
}
