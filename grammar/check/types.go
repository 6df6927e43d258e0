package check

import (
	"cmp"

	"lisaport/grammar/ir"
)

// forwardTypes tracks the names that a TYPE part uses before declaring them.
type forwardTypes struct {
	// part is the TYPE part being checked, if any.
	part     *ir.TypePart
	inClass  bool
	pointers []forwardPointer
	// classes holds the classes that are declared further on, and announced
	// those that OBJECT; FORWARD has promised.
	classes   map[string]*laterClass
	announced map[string]ir.Ident
}

type forwardPointer struct {
	pointer     *ir.Pointer
	name        ir.Ident
	beforeClass bool
}

func (c *checker) typePart(part *ir.TypePart) {
	if c.MethodBlocks && c.body == nil {
		c.foreseeClasses(part)
	}
	c.forward.part = part
	for _, d := range part.Types {
		if class, ok := d.Type.(*ir.ClassType); ok {
			c.classDecl(d, class)
			continue
		}
		t := c.typeOf(d.Type)
		if _, alias := d.Type.(*ir.NamedType); !alias {
			christen(t, d.Name)
		}
		d.Symbol = &ir.TypeName{Declaration: c.declaration(d.Name), Type: t}
		c.declare(d.Symbol)
	}
	for _, forward := range c.forward.pointers {
		if forward.pointer.Elem = c.namedType(forward.name); c.MethodBlocks && forward.beforeClass {
			c.errorf(forward.name.Span, "forward", "a pointer type cannot come before the class %s that it points to", forward.name.Text)
		}
	}
	c.forward.part, c.forward.pointers = nil, nil
}

func christen(t ir.Type, name ir.Ident) {
	if named, ok := t.(interface{ Naming() *ir.Named }); ok && !isUnknown(t) {
		named.Naming().Name = name
	}
}

func (c *checker) namedType(name ir.Ident) ir.Type {
	if later := c.laterType(name); later != nil {
		return later
	}
	switch symbol, _ := c.resolve(name); symbol := symbol.(type) {
	case *ir.TypeName:
		return cmp.Or(symbol.Type, ir.Type(ir.Unknown)) // SUPERSELF has none in a root class
	case *ir.Absent:
	default:
		c.errorf(name.Span, "not-a-type", "%s is not a type", name.Text)
	}
	return ir.Unknown
}

func (c *checker) typeOf(written ir.TypeExpr) ir.Type {
	switch t := written.(type) {
	case *ir.NamedType:
		return c.namedType(t.Name)
	case *ir.SubrangeType:
		return c.subrange(t)
	case *ir.EnumType:
		return c.enumeration(t)
	case *ir.StringType:
		return c.stringType(t)
	case *ir.PointerType:
		return c.pointerType(t)
	case *ir.ArrayType:
		return c.arrayType(t, t.Indexes)
	case *ir.SetType:
		return c.setType(t)
	case *ir.FileType:
		return c.fileType(t)
	case *ir.RecordType:
		return c.recordType(t)
	}
	c.errorf(written.Where(), "class-placement", "a class must be given a name in a TYPE part")
	return ir.Unknown
}

func (c *checker) subrange(t *ir.SubrangeType) ir.Type {
	t.Low, t.High = c.constant(t.Low), c.constant(t.High)
	low, lowKnown := t.Low.(*ir.Constant)
	high, highKnown := t.High.(*ir.Constant)
	if !lowKnown || !highKnown {
		return ir.Unknown
	}
	host, ok := low.Of.(*ir.Ordinal)
	switch {
	case !ok || !sameFamily(host, high.Of):
		c.errorf(t.Span, "subrange", "the bounds of a subrange must be of one ordinal type")
	case low.Value.Int > high.Value.Int:
		c.errorf(t.Span, "subrange", "the lower bound is above the upper one")
	default:
		return newSubrange(host.Base(), low.Value.Int, high.Value.Int)
	}
	return ir.Unknown
}

func newSubrange(host *ir.Ordinal, low, high int64) *ir.Ordinal {
	t := &ir.Ordinal{Kind: host.Kind, Low: low, High: high, Bytes: ordinalBytes(low, high), Host: host}
	if host.Kind == ir.IntegerKind {
		if t.Host = ir.Integer; t.Bytes == 4 {
			t.Host = ir.Longint
		}
	}
	return t
}

func (c *checker) enumeration(t *ir.EnumType) ir.Type {
	high := int64(len(t.Names) - 1)
	enum := &ir.Ordinal{Kind: ir.EnumKind, High: high, Bytes: ordinalBytes(0, high)}
	for i, name := range t.Names {
		value := &ir.Const{Declaration: c.declaration(name), Type: enum, Value: ir.Value{Int: int64(i)}}
		enum.Values = append(enum.Values, value)
		c.declare(value)
	}
	return enum
}

func (c *checker) stringType(t *ir.StringType) ir.Type {
	if t.Max == nil {
		if c.LisaPascal {
			c.errorf(t.Span, "string-size", "STRING needs a size, as in STRING[255]")
		}
		return &ir.String{Max: ir.LongestString.Max}
	}
	t.Max = c.constant(t.Max)
	size, ok := t.Max.(*ir.Constant)
	if ok && isInteger(size.Of) && 1 <= size.Value.Int && size.Value.Int <= int64(ir.LongestString.Max) {
		return &ir.String{Max: int(size.Value.Int)}
	}
	if ok {
		c.errorf(size.Span, "string-size", "the size of a string must be from 1 to 255")
	}
	return ir.Unknown
}

func (c *checker) pointerType(t *ir.PointerType) ir.Type {
	pointer := &ir.Pointer{Elem: ir.Unknown}
	if named, ok := t.Elem.(*ir.NamedType); ok && c.forward.part != nil {
		visible, _ := c.lookup(named.Name.Key)
		if _, isType := visible.(*ir.TypeName); !isType {
			c.forward.pointers = append(c.forward.pointers, forwardPointer{pointer, named.Name, c.body == nil && c.forward.classes[named.Name.Key] != nil})
			return pointer
		}
	}
	pointer.Elem = c.typeOf(t.Elem)
	return pointer
}

// ordinalType returns nil for a type that is unknown or in error.
func (c *checker) ordinalType(written ir.TypeExpr, role string) *ir.Ordinal {
	t := c.typeOf(written)
	ordinal, ok := t.(*ir.Ordinal)
	if !ok && !isUnknown(t) {
		c.errorf(written.Where(), "not-ordinal", "%s must be an ordinal type, not %s", role, t)
	}
	return ordinal
}

func (c *checker) arrayType(t *ir.ArrayType, indexes []ir.TypeExpr) ir.Type {
	if len(indexes) == 0 {
		return c.typeOf(t.Elem)
	}
	array := &ir.Array{Packed: t.Packed, Index: c.ordinalType(indexes[0], "an index")}
	if array.Elem = c.arrayType(t, indexes[1:]); array.Index == nil {
		return ir.Unknown
	}
	array.Unsized = ir.HasUnknownSize(array.Elem)
	if !layOutArray(array) {
		c.errorf(t.Span, "limit", "this array is larger than the limit of %d MB", maxTypeBytes>>20)
		return ir.Unknown
	}
	return array
}

func (c *checker) setType(t *ir.SetType) ir.Type {
	elem := c.ordinalType(t.Elem, "the element of a set")
	if elem == nil {
		return ir.Unknown
	}
	if elem.Low < 0 || elem.High > c.MaxSetElement {
		c.errorf(t.Elem.Where(), "set-range", "the elements of a set must lie within 0..%d", c.MaxSetElement)
		return ir.Unknown
	}
	return &ir.Set{Elem: elem, Bytes: setBytes(elem.High)}
}

func (c *checker) fileType(t *ir.FileType) ir.Type {
	if t.Elem == nil {
		return &ir.File{Bytes: untypedFileBytes}
	}
	elem := c.typeOf(t.Elem)
	if t.Packed && elem == ir.Type(ir.Char) && c.LisaPascal {
		return &ir.File{Elem: elem, Text: true, Bytes: ir.Text.Bytes}
	}
	return &ir.File{Elem: elem, Bytes: fileHeaderBytes + even(elem.Size())}
}
