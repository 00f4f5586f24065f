// Package input holds what the readers of users' files share: the keys that say how to read
// a file, its errors and notices, the grid of its numbers, and text as editors and spreadsheets save it.
package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Open is os.Open with an error that reads well and refuses a folder.
func Open(path string) (*os.File, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: %w; check the path", path, fs.ErrNotExist)
	} else if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		_ = file.Close()
		return nil, fmt.Errorf("%s is a folder; name a file", path)
	}
	return file, nil
}

// ReadBytes returns the content of a file of at most limit bytes.
func ReadBytes(path string, limit int64) ([]byte, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	tooLarge := fmt.Errorf("%s is larger than the limit of %d MiB for such a file", path, limit>>20)
	var content bytes.Buffer
	if info, err := file.Stat(); err == nil {
		if info.Size() > limit {
			return nil, tooLarge
		}
		content.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := content.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
		return nil, err
	}
	if int64(content.Len()) > limit {
		return nil, tooLarge
	}
	return content.Bytes(), nil
}

// Decode returns the text as UTF-8 with plain line feeds. With no encoding
// named, it recognises Unicode, and otherwise assumes Windows-1252 and says so.
func Decode(content []byte, encodingName string) (text string, assumed bool, err error) {
	decoder := recognise(content)
	if decoder == nil && encodingName != "" {
		if decoder, err = htmlindex.Get(encodingName); err != nil {
			return "", false, fmt.Errorf(
				"unknown encoding %q; use a name such as \"utf-8\", \"windows-1250\" or \"shift_jis\"", encodingName)
		}
	} else if decoder == nil && !utf8.Valid(content) {
		decoder = charmap.Windows1252
		assumed = true
	}
	if decoder != nil {
		if content, err = decoder.NewDecoder().Bytes(content); err != nil {
			return "", false, err
		}
	}
	if bytes.IndexByte(content, 0) >= 0 {
		return "", false, errors.New("this is not a text file; save it as text")
	}
	text = strings.TrimRight(strings.TrimLeft(string(content), "\ufeff"), "\x1a")
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, assumed, nil
}

// recognise tells UTF-16 and UTF-32 by their byte-order mark, and UTF-16 also
// by the zero halves of its ASCII characters.
func recognise(content []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(content, []byte(mark)) }
	var zeros [2]int
	sample := content[:min(len(content), 1024)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), zeros[1] > len(sample)/8 && zeros[0] <= zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), zeros[0] > len(sample)/8 && zeros[1] <= zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		return nil
	}
}
