package folder

import (
	"bytes"
	"context"
	"crypto/sha256"
	"io"

	"github.com/klauspost/compress/gzip"

	"melpgen/internal/input"
)

// keepPacking leaves a compressed model in place if the draft's differs only in how it
// is packed, as releases do that differently, and stored results go by the packed bytes.
// It returns the checksum of the one that counts.
func (d *Draft) keepPacking(ctx context.Context, file, fresh string) string {
	listed := d.listed()[file]
	if listed == "" || listed == fresh {
		return fresh
	}
	if present, err := d.lock.Checksum(ctx, file); err != nil || present != listed {
		return fresh
	}
	old, err := input.Open(d.lock.Path(file))
	if err != nil {
		return fresh
	}
	defer old.Close()
	hasSameText := func(packed io.Reader) bool {
		sum := unpackedChecksum(ctx, packed)
		return sum != nil && bytes.Equal(sum, unpackedChecksum(ctx, old))
	}
	if d.batch.DropIf(d.lock.Path(file), hasSameText) {
		return listed
	}
	return fresh
}

// unpackedChecksum returns nil for what cannot be unpacked.
func unpackedChecksum(ctx context.Context, packed io.Reader) []byte {
	text, err := gzip.NewReader(packed)
	if err != nil {
		return nil
	}
	hash := sha256.New()
	if _, err := io.Copy(io.MultiWriter(nowhere{ctx}, hash), text); err != nil {
		return nil
	}
	return hash.Sum(nil)
}
