package graphio

func (b *builder) readEdges(in *input) error {
	c, err := unpack(in, b.opt.Limits)
	if err != nil {
		return err
	}
	b.report.Compression = c.compression
	t, err := decode(c.stream, b.opt.Encoding)
	if err != nil {
		return err
	}
	b.report.Format = EdgeList
	err = b.readDelimited(t)
	b.report.Encoding = t.encoding
	return err
}
