package modelio

import (
	"cmp"
	"io"
	"runtime"
	"time"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/pgzip"
)

const (
	// smallBytes of text are packed as one stream, and more in blocks on all cores.
	smallBytes = 4 << 20
	blockBytes = 1 << 20
	// blockLevel packs models nearly as well as the default, in half of the time.
	blockLevel = 2
)

// A packer writes gzip whose bytes do not depend on the number of cores. The
// standard library's may change with Go; these are pinned by go.mod.
type packer struct {
	to     io.Writer
	small  []byte
	blocks *pgzip.Writer
}

func (p *packer) Write(text []byte) (int, error) {
	if p.blocks != nil {
		return p.blocks.Write(text)
	}
	p.small = append(p.small, text...)
	if len(p.small) <= smallBytes {
		return len(text), nil
	}
	p.blocks, _ = pgzip.NewWriterLevel(p.to, blockLevel) // the level is valid
	// This means no date. pgzip would write its zero time as a day in 2042.
	p.blocks.ModTime = time.Unix(0, 0)
	err := p.blocks.SetConcurrency(blockBytes, 2*min(runtime.GOMAXPROCS(0), 8))
	if err == nil {
		_, err = p.blocks.Write(p.small)
	}
	p.small = nil
	return len(text), err
}

func (p *packer) Close() error {
	if p.blocks != nil {
		return p.blocks.Close()
	}
	whole := gzip.NewWriter(p.to)
	_, err := whole.Write(p.small)
	return cmp.Or(err, whole.Close())
}
