package folder

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"sync"
)

// chunksInFlight lets formatting run ahead of hashing.
const chunksInFlight = 8

var chunks = sync.Pool{New: func() any { return new([]byte) }}

// writeAndHash returns the SHA-256 of what fill writes to file. Hashing takes
// about as long as formatting, so it runs on a core of its own.
func writeAndHash(file io.Writer, fill func(io.Writer) error) (string, error) {
	hash, pending := sha256.New(), make(chunkQueue, chunksInFlight)
	var hashing sync.WaitGroup
	hashing.Go(func() {
		for chunk := range pending {
			hash.Write(*chunk)
			chunks.Put(chunk)
		}
	})
	err := fill(io.MultiWriter(pending, file))
	close(pending)
	hashing.Wait()
	return hex.EncodeToString(hash.Sum(nil)), err
}

type chunkQueue chan *[]byte

func (q chunkQueue) Write(text []byte) (int, error) {
	chunk := chunks.Get().(*[]byte)
	*chunk = append((*chunk)[:0], text...)
	q <- chunk
	return len(text), nil
}
