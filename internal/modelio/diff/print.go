package diff

import (
	"cmp"
	"fmt"
	"strings"

	"melpgen/internal/support/escape"
)

// These keep a report readable, and within the size of a pull request's comment.
const (
	maxFamiliesShown = 40
	maxMarkdownBytes = 60_000
)

// Text writes the report for a terminal.
func (r *Report) Text() string {
	var text strings.Builder
	for _, file := range r.Files {
		text.WriteString(escape.Line(file.heading()) + "\n")
		for _, line := range file.summaries() {
			text.WriteString("  " + escape.Line(line) + "\n")
		}
		if examples := file.examples("  "); examples != "" {
			text.WriteString("\n" + examples + "\n")
		}
	}
	return text.String() + r.verdict() + "\n"
}

// Markdown writes the report for a pull request.
func (r *Report) Markdown() string {
	var text strings.Builder
	text.WriteString("### " + r.verdict() + "\n")
	for shown, file := range r.Files {
		if text.Len() > maxMarkdownBytes {
			fmt.Fprintf(&text, "\n%d more models differ.\n", len(r.Files)-shown)
			break
		}
		text.WriteString("\n**" + escape.Markdown(file.heading()) + "**\n\n")
		for _, line := range file.summaries() {
			text.WriteString("- " + escape.Markdown(line) + "\n")
		}
		if examples := file.examples(""); examples != "" {
			text.WriteString("\n" + escape.Fence(examples) + "diff\n" + examples + escape.Fence(examples) + "\n")
		}
	}
	return text.String()
}

func (r *Report) verdict() string {
	switch {
	case r.Equal && r.Compared == 1:
		return "The models are equal."
	case r.Equal:
		return fmt.Sprintf("All %d models are equal.", r.Compared)
	case r.companions == len(r.Files):
		return "The models are equal, but files that go with them differ."
	case r.Compared == 1:
		return "The models differ."
	default:
		return fmt.Sprintf("Models that differ: %d of %d.", len(r.Files)-r.companions, r.Compared)
	}
}

func (f File) heading() string {
	if f.Change == Changed && f.A != f.B {
		return fmt.Sprintf("changed: %s -> %s", f.A, f.B)
	}
	return fmt.Sprintf("%s: %s", f.Change, cmp.Or(f.A, f.B))
}

func (f File) summaries() (lines []string) {
	for _, s := range f.Families[:min(len(f.Families), maxFamiliesShown)] {
		lines = append(lines, s.String())
	}
	if more := len(f.Families) - len(lines); more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more families", more))
	}
	return lines
}

func (s Summary) String() string {
	if s.Part == Objective || s.Part == Annotation {
		return s.Family + ": changed"
	}
	var counts []string
	for _, count := range []struct {
		n      int
		change string
	}{{s.Changed, "changed"}, {s.Removed, "removed"}, {s.Renamed, "only renamed"}} {
		if count.n > 0 {
			counts = append(counts, fmt.Sprintf("%d of %d %ss %s", count.n, s.Total, s.Part, count.change))
		}
	}
	if s.Added == 1 {
		counts = append(counts, fmt.Sprintf("1 %s added", s.Part))
	} else if s.Added > 1 {
		counts = append(counts, fmt.Sprintf("%d %ss added", s.Added, s.Part))
	}
	return s.Family + ": " + cmp.Or(strings.Join(counts, ", "), string(s.Part)+"s differ")
}

// examples are in the style of a unified diff.
func (f File) examples(indent string) string {
	var text strings.Builder
	line := func(mark, content string) {
		if content != "" {
			text.WriteString(indent + mark + escape.Line(content) + "\n")
		}
	}
	for _, e := range f.Examples {
		subject := string(e.Part)
		if e.Name != subject {
			subject += " " + e.Name
		}
		if e.Change == Renamed {
			line("@ ", subject+": renamed to "+e.After)
			continue
		}
		line("@ ", subject+": "+cmp.Or(strings.Join(e.Aspects, ", "), string(e.Change)))
		line("- ", e.Before)
		line("+ ", e.After)
	}
	if f.Omitted > 0 && len(f.Examples) > 0 {
		line("@ ", fmt.Sprintf("and %d more; --examples shows them", f.Omitted))
	}
	return text.String()
}
