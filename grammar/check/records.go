package check

import "lisaport/grammar/ir"

func (c *checker) recordType(t *ir.RecordType) ir.Type {
	record := &ir.Record{Packed: t.Packed, ByKey: map[string]*ir.Field{}}
	end := c.fieldList(record, &t.Fields, layout{packed: t.Packed})
	if record.Bytes = max(2, even(end)); record.Bytes > maxTypeBytes {
		c.errorf(t.Span, "limit", "this record is larger than the limit of %d MB", maxTypeBytes>>20)
		return ir.Unknown
	}
	return record
}

// fieldList adds fields from the position that at has reached, and returns
// the offset after the longest variant.
func (c *checker) fieldList(record *ir.Record, list *ir.FieldList, at layout) int {
	add := func(name ir.Ident, t ir.Type) {
		field := &ir.Field{Declaration: c.memberDeclaration(name), Type: t}
		c.record(name, field, ir.Declares, nil)
		if earlier := record.ByKey[name.Key]; earlier != nil {
			c.redeclared(name, earlier)
		}
		record.ByKey[name.Key] = field
		record.Fields = append(record.Fields, field)
		record.Unsized = record.Unsized || ir.HasUnknownSize(t)
		at.place(field)
	}
	for _, d := range list.Fixed {
		t := c.typeOf(d.Type)
		for _, name := range d.Names {
			add(name, t)
		}
	}
	if list.TagType == nil {
		return at.finish()
	}
	var tag ir.Type = ir.Unknown
	if ordinal := c.ordinalType(list.TagType, "a tag"); ordinal != nil {
		tag = ordinal
	}
	if list.Tag != nil {
		add(*list.Tag, tag)
	}
	end := at.offset
	var labels []ir.Range
	for i := range list.Variants {
		list.Variants[i].Labels = c.caseLabels(list.Variants[i].Labels, tag)
		labels = append(labels, list.Variants[i].Labels...)
		end = max(end, c.fieldList(record, &list.Variants[i].Fields, at.branch()))
	}
	if !c.LisaPascal {
		c.checkDistinct(labels)
	}
	return max(end, at.finishBeforeVariants())
}
