package datafile

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"melpgen/internal/input"
)

// eachField streams a JSON object, so that a large one can be refused early.
// visit must decode the value, or return errSkip.
func eachField(decoder *json.Decoder, visit func(key string) error) error {
	return eachItem(decoder, '{', func() error {
		key, err := decoder.Token()
		if err != nil {
			return err
		}
		name, _ := key.(string) // the decoder gives nothing else here
		if err := visit(name); !errors.Is(err, errSkip) {
			return err
		}
		return decoder.Decode(new(json.RawMessage))
	})
}

var errSkip = errors.New("skip this value")

// eachItem streams an object or an array. visit must decode one item.
func eachItem(decoder *json.Decoder, opening json.Delim, visit func() error) error {
	if token, err := decoder.Token(); err != nil {
		return err
	} else if token != opening {
		return fmt.Errorf("expected %v, but found %v", opening, token)
	}
	for decoder.More() {
		if err := visit(); err != nil {
			return err
		}
	}
	_, err := decoder.Token()
	return err
}

// jsonError adds the place to an error of the decoder, and leaves our own alone.
func jsonError(s *input.Source, text string, decoder *json.Decoder, err error) error {
	if err == nil || strings.HasPrefix(err.Error(), s.Path+":") {
		return err
	}
	rest := strings.TrimLeft(text[min(int(decoder.InputOffset()), len(text)):], ", \t\n")
	line := 1 + strings.Count(text[:len(text)-len(rest)], "\n")
	return s.Errorf(line, "the JSON is damaged or of an unknown shape (%w); export it again", err)
}

func isJSONObjectWith(text string, keys ...string) bool {
	isObject := strings.HasPrefix(strings.TrimLeft(text, " \t\n"), "{")
	return isObject && slices.ContainsFunc(keys, func(key string) bool { return strings.Contains(text, `"`+key+`"`) })
}
