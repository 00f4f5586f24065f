package config

import (
	"errors"
	"fmt"
	"strconv"

	"melpgen/internal/input"
)

func dataKeyNames() (names []string) {
	for key := range new(input.Keys).All() {
		names = append(names, key.Name)
	}
	return names
}

// readDataKeys reads each key that input.Keys declares, by the type of its field.
func (c *Config) readDataKeys(s *section) input.Keys {
	keys := input.Keys{MaxCells: c.Limits.Cells}
	for key := range keys.All() {
		switch field := key.Value.Addr().Interface().(type) {
		case *string:
			*field = c.readText(s, key)
		case *[]string:
			*field = s.names(key.Name)
		case **bool:
			*field = s.optionalFlag(key.Name)
		case *bool:
			*field = input.Yes(s.optionalFlag(key.Name))
		case *int:
			*field = value(s, key.Name, "a whole number", 0)
		case **int:
			if s.has(key.Name) {
				*field = new(value(s, key.Name, "a whole number", 0))
			}
		default:
			if s.has(key.Name) && !s.decodes(key.Name, field) {
				s.fail(key.Name, "%s must be a number", key.Name)
			}
		}
	}
	return keys
}

func (c *Config) readText(s *section, key input.Key) string {
	switch {
	case key.Words() != nil:
		return choice(s, key.Name, "", key.Words()...)
	case key.IsPath():
		return c.filePath(s, key.Name)
	default:
		return s.name(key.Name)
	}
}

// name takes a label or a number.
func (s *section) name(key string) string {
	var number int
	if s.has(key) && s.decodes(key, &number) {
		return strconv.Itoa(number)
	}
	return s.text(key)
}

// names takes labels or numbers, alone or in a list.
func (s *section) names(key string) (names []string) {
	for _, name := range list[labelOrNumber](s, key, "a label in quotes or a number") {
		names = append(names, string(name))
	}
	return names
}

type labelOrNumber string

func (l *labelOrNumber) UnmarshalTOML(value any) error {
	switch value.(type) {
	case string, int64:
		*l = labelOrNumber(fmt.Sprint(value))
		return nil
	default:
		return errors.New("neither text nor a whole number")
	}
}
