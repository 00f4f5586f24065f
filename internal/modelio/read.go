package modelio

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"os"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/unicode"

	"melpgen/internal/input"
	"melpgen/model"
)

// DefaultMaxMiB is the default limit on a model's unpacked size.
const DefaultMaxMiB = 2048

// Read reads the model at path, with its full names if it has a name table.
// maxMiB limits its unpacked size; 0 means DefaultMaxMiB.
func Read(ctx context.Context, path string, maxMiB int64) (m *model.Model, warnings []string, err error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	stem, format, _, err := Split(path)
	if err != nil {
		return nil, nil, err
	}
	text, err := unpack(ctx, file, cmp.Or(maxMiB, DefaultMaxMiB))
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	if m, warnings, err = format.Read(text, path); err != nil {
		return nil, nil, err
	}
	if format.ShortNames {
		err = restoreNames(m, NameTablePath(stem))
	}
	return m, warnings, err
}

// unpack recognises gzip and UTF-16 by their first bytes.
func unpack(ctx context.Context, file *os.File, maxMiB int64) (io.Reader, error) {
	limited := &limitedReader{ctx: ctx, left: maxMiB << 20, maxMiB: maxMiB}
	buffered := bufio.NewReader(file)
	start, _ := buffered.Peek(2) // a shorter file fails in its parser
	gzipped := string(start) == "\x1f\x8b"
	if declaredSize(file, gzipped) > limited.left {
		return nil, limited.tooLarge()
	}
	limited.from = buffered
	if gzipped {
		unpacker, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, fmt.Errorf("damaged gzip data (%w); compress the file again", err)
		}
		limited.from = unpacker
	} else if string(start) == "\xff\xfe" || string(start) == "\xfe\xff" {
		limited.from = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Reader(buffered)
	}
	return limited, nil
}

// declaredSize returns the unpacked size as far as it can be told without
// reading. A gzip file ends in it, modulo 4 GiB.
func declaredSize(file *os.File, gzipped bool) int64 {
	// Deflate packs at most this much; a larger size is the debris of a file cut short.
	const greatestRatio = 1032
	info, err := file.Stat()
	if err != nil {
		return 0
	}
	var trailer [4]byte
	if _, err := file.ReadAt(trailer[:], info.Size()-4); gzipped && err == nil {
		if size := int64(binary.LittleEndian.Uint32(trailer[:])); size <= greatestRatio*info.Size() {
			return size
		}
	}
	return info.Size()
}

type limitedReader struct {
	ctx          context.Context
	from         io.Reader
	left, maxMiB int64
}

func (r *limitedReader) Read(buffer []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := r.from.Read(buffer)
	r.left -= int64(n)
	if r.left < 0 {
		return 0, r.tooLarge()
	}
	if err != nil && err != io.EOF {
		return n, fmt.Errorf("the file is damaged or cut short (%w)", err)
	}
	return n, err
}

func (r *limitedReader) tooLarge() error {
	return fmt.Errorf("unpacked, the file is larger than the limit of %d MiB; raise it with --max-mib", r.maxMiB)
}
