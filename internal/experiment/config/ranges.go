package config

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A span is a whole number, or a range such as "1..20" with both ends.
type span struct{ from, to int64 }

func (s *span) UnmarshalTOML(value any) (err error) {
	switch value := value.(type) {
	case int64:
		*s = span{value, value}
		return nil
	case string:
		from, to, _ := strings.Cut(value, "..")
		var fromErr, toErr error
		s.from, fromErr = strconv.ParseInt(strings.TrimSpace(from), 10, 64)
		s.to, toErr = strconv.ParseInt(strings.TrimSpace(to), 10, 64)
		return errors.Join(fromErr, toErr)
	default:
		return errors.New("neither a whole number nor a range")
	}
}

func (s span) String() string {
	if s.from == s.to {
		return fmt.Sprint(s.from)
	}
	return fmt.Sprintf("%d..%d", s.from, s.to)
}

// wholeNumbers reads a key that takes numbers and ranges. The ranges may have at most that many numbers.
func wholeNumbers[T int | int64](s *section, key string, most int, fallback ...span) (numbers []T) {
	if s.has(key) && !s.decodes(key, new(span)) && !s.decodes(key, new([]span)) {
		s.fail(key, `%s must be a whole number, or a list of those, or a range such as "1..20"`, key)
	}
	seen := map[T]bool{}
	for _, one := range list(s, key, "a whole number", fallback...) {
		more := uint64(one.to) - uint64(one.from) // it cannot overflow
		switch {
		case one.to < one.from:
			s.fail(key, `%s has the empty range %v; write "%v"`, key, one, span{one.to, one.from})
		case more > 0 && more >= uint64(max(0, most-len(numbers))):
			s.fail(key, "%s has more values than the limit of %d models; shorten %v, or raise models under [limits]",
				key, most, one)
		}
		if s.failed() {
			return nil
		}
		for offset := range more + 1 {
			number := T(one.from + int64(offset))
			if seen[number] {
				s.fail(key, "%s lists %v twice; keep one", key, number)
			}
			seen[number] = true
			numbers = append(numbers, number)
		}
	}
	return numbers
}
