package solver

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"melpgen/internal/support/lists"
)

// objectiveOptions are a solver's options that refer to the objective, and so mean something
// else once melpgen has rewritten the model. The patterns match a whole name, and may be empty.
type objectiveOptions struct {
	// A cutoff ends the search once the bound reaches it, and a target once a solution does.
	cutoff, target string
	// cutoffIgnoresSense marks a solver that holds its cutoff against a negated maximisation anyway.
	cutoffIgnoresSense bool
	// maximize and minimize match the words that set the sense.
	maximize, minimize string
}

func isNamed(name, pattern string) bool {
	return pattern != "" && regexp.MustCompile(`(?i)^\s*(?:`+pattern+`)\s*$`).MatchString(name)
}

// abbreviated is a pattern for a word of which the rest may be cut short or left out.
func abbreviated(start, rest string) string {
	pattern := start
	for _, letter := range rest {
		pattern += "(?:" + string(letter)
	}
	return pattern + strings.Repeat(")?", len(rest))
}

// nameAndValue splits "name=value", "name = value" or "set name value".
var nameAndValue = regexp.MustCompile(`^(.*?)[\s=]+([^\s=]+)\s*$`)

// translate returns the options that mean for the job's model what the user's mean for the original.
func (o objectiveOptions) translate(options []string, job Job) (passed []string, err error) {
	for len(options) > 0 {
		// An option with a value is one word or two.
		name, value, words := options[0], "", options[:1]
		if parts := nameAndValue.FindStringSubmatch(name); parts != nil && number(parts[2]) != nil {
			name, value = parts[1], parts[2]
		} else if len(options) > 1 && number(options[1]) != nil {
			value, words = options[1], options[:2]
		}
		options = options[len(words):]
		isCutoff, isTarget := isNamed(name, o.cutoff), isNamed(name, o.target)
		switch {
		case value == "" && job.Negated:
			passed = append(passed, o.opposite(name))
		case value == "" || !isCutoff && !isTarget:
			passed = append(passed, words...)
		case job.Relax || job.LacksCosts: // the user's limit is for the solve itself
		case isTarget && job.LacksRows:
			return nil, fmt.Errorf("the option %s would stop a round of lazy rows at an objective below the envy; "+
				`remove it, or use exponential = "compact"`, strings.Join(words, " "))
		case job.Negated && (isTarget || !o.cutoffIgnoresSense):
			passed = append(passed, withNegated(words, value)...)
		default:
			passed = append(passed, words...)
		}
	}
	return passed, nil
}

// withNegated negates the value with which the words end.
func withNegated(words []string, value string) []string {
	last := len(words) - 1
	before := strings.TrimSuffix(strings.TrimSpace(words[last]), value)
	return append(words[:last:last], before+strconv.FormatFloat(*negated(number(value)), 'g', -1, 64))
}

// opposite turns a word that sets the sense into the other, and leaves any other word alone.
func (o objectiveOptions) opposite(word string) string {
	letters := strings.TrimLeft(word[strings.Index(word, "=")+1:], "-")
	before := strings.TrimSuffix(word, letters)
	switch {
	case isNamed(word, o.maximize):
		return before + "min"
	case isNamed(word, o.minimize):
		return before + "max"
	default:
		return word
	}
}

// blameOptions names those that may be why melpgen cannot read what the solver has written.
func (o *Outcome) blameOptions(options []string) {
	aboutOutput := regexp.MustCompile(`(?i)log|output|verb|print|solution`)
	if suspects := lists.Filter(options, aboutOutput.MatchString); len(suspects) > 0 {
		o.Remark(fmt.Sprintf("melpgen needs the solver's usual log and solution file, so remove the option %s",
			strings.Join(suspects, " or ")))
	}
}

// blameSpaces names a flag that has its value in the same option, as no shell splits the two.
func (o *Outcome) blameSpaces(options []string) {
	for _, option := range options {
		if flag, value, isJoined := strings.Cut(option, " "); isJoined && strings.HasPrefix(flag, "-") {
			o.Remark(fmt.Sprintf("give %q and %q as two options", flag, value))
		}
	}
}
