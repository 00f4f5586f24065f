package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"melpgen/internal/support/escape"
)

// Source is a data file that is being read. Its errors and notices name it.
type Source struct {
	Keys
	Path    string
	Notices []string
	// Rekey, unless it is nil, turns the keys of a remedy into those that reach this file, as sheet into sites_sheet.
	// It returns none if they cannot reach it.
	Rekey func(Keys) Keys
	// IsSecond means that some keys are another table's, and count only where they fit this one.
	IsSecond bool
	// SharedDecimal is that table's decimal mark.
	SharedDecimal string
	// TakenSheets hold other tables than this one.
	TakenSheets []string
}

// Errorf names the file, and the line unless it is 0.
func (s *Source) Errorf(line int, format string, args ...any) error {
	place := s.Path
	if line > 0 {
		place = fmt.Sprintf("%s:%d", s.Path, line)
	}
	return fmt.Errorf("%s: %w", place, fmt.Errorf(format, args...))
}

// Notice says something of how the file is understood.
func (s *Source) Notice(format string, args ...any) {
	s.Notices = append(s.Notices, s.Path+": "+fmt.Sprintf(format, args...))
}

// Spell returns some keys as the user would type them.
func (s *Source) Spell(keys Keys) string {
	if s.AsFlags {
		return strings.Join(s.rekeyed(keys).Spelled(true), " ")
	}
	return strings.Join(s.rekeyed(keys).Spelled(false), " and ")
}

func (s *Source) rekeyed(keys Keys) Keys {
	if s.Rekey == nil {
		return keys
	}
	return s.Rekey(keys)
}

// A Choice is one thing that a file could mean, and the keys that say so.
type Choice struct {
	// If continues the word "if".
	If   string
	Keys Keys
	// LeavesOut means that the keys discard rows or columns which would otherwise count.
	LeavesOut bool
}

// A Question is the error of a file that could mean several things.
type Question struct {
	error
	Choices []Choice
}

// Ask stops at a doubt, and offers each choice on a line of its own.
func (s *Source) Ask(line int, doubt string, choices ...Choice) error {
	isOutOfReach := func(choice Choice) bool { return s.Spell(choice.Keys) == "" }
	choices = slices.DeleteFunc(slices.Clone(choices), isOutOfReach)
	for i, choice := range choices {
		doubt += fmt.Sprintf("\n  if %s, set %s", choice.If, s.Spell(choice.Keys))
		choices[i].Keys = s.rekeyed(choice.Keys)
	}
	return &Question{s.Errorf(line, "%s", doubt), choices}
}

// CheckSize refuses an instance that is empty or past the limit.
func (s *Source) CheckSize(line, customers, sites int) error {
	if customers < 1 || sites < 1 {
		return s.Errorf(line, "found %d customers and %d sites; an instance needs at least one of each",
			customers, sites)
	}
	if float64(customers)*float64(sites) > float64(s.MaxCells) {
		return s.TooLarge(line, fmt.Sprintf("%d customers by %d sites", customers, sites))
	}
	return nil
}

// TooLarge refuses what is past the limit on cells.
func (s *Source) TooLarge(line int, what string) error {
	return s.Errorf(line, "%s is past the limit of %d cells; raise %s", what, s.MaxCells, s.cellLimit())
}

// TooManyPoints is TooLarge for points, of which seldom all are meant to be sites.
func (s *Source) TooManyPoints(line int, what string) error {
	if s.SitesFile != "" {
		return s.TooLarge(line, what)
	}
	return s.Errorf(line, "%s is past the limit of %d cells, as every point is also a site; "+
		"name the candidate sites with %s, or raise %s",
		what, s.MaxCells, s.Spell(Keys{SitesFile: "FILE"}), s.cellLimit())
}

func (s *Source) cellLimit() string {
	if s.AsFlags {
		return "--max-cells"
	}
	return "cells under [limits]"
}

// Shorten keeps a user's text short enough to quote.
func Shorten(text string) string {
	const longest = 40 // runes
	head := text[:min(len(text), (longest+1)*utf8.UTFMax)]
	if runes := []rune(head); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}

// Some lists the first and the last names, which is where a stray one would be.
func Some(names []string) string {
	const eachEnd = 3
	if len(names) > 2*eachEnd+1 {
		names = slices.Concat(names[:eachEnd], []string{"…"}, names[len(names)-eachEnd:])
	}
	short := make([]string, len(names))
	for i, name := range names {
		short[i] = escape.InList(Shorten(name))
	}
	return strings.Join(short, ", ")
}

// NameOf names a customer or a site in a message: by its label, or else by its number.
func NameOf(labels []string, index int) string {
	if labels == nil {
		return strconv.Itoa(index + 1)
	}
	return strconv.Quote(Shorten(labels[index]))
}

// A CommandError is one whose last line is a shell command that mends the fault.
type CommandError struct {
	error
	Command string
}

// WithCommand adds that line to an error.
func WithCommand(err error, command string) error {
	return &CommandError{fmt.Errorf("%w:\n%s", err, command), command}
}
