package folder

import (
	"crypto/sha256"
	"fmt"
	"io"

	"melpgen/internal/input"
)

// Checksum returns the SHA-256 of content as a manifest spells it.
func Checksum(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// FileChecksum is Checksum for a file of any size.
func FileChecksum(path string) (string, error) {
	file, err := input.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return fmt.Sprintf("%x", hash.Sum(nil)), err
}
