package custom

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/support/process"
)

// inputFiles are written for a command that has their placeholders.
var inputFiles = []struct {
	placeholder, name string
	encode            func(problem.Problem) []byte
}{
	{"{ranks}", "ranks.csv", plainRanks},
	{"{weights}", "weights.csv", plainWeights},
	{"{worst_ranks}", "worst_ranks.csv", plainWorstRanks},
	{"{data}", "data.dat", amplData},
}

// run returns the path of what the command has written into scratch.
func (s *Source) run(ctx context.Context, prob problem.Problem, scratch string) (string, error) {
	out := filepath.Join(scratch, s.Name+s.Format.Extension)
	paths := []string{"{out}", out}
	for _, file := range inputFiles {
		if !strings.Contains(strings.Join(s.Command, " "), file.placeholder) {
			continue
		}
		path := filepath.Join(scratch, file.name)
		if err := os.WriteFile(path, file.encode(prob), 0o666); err != nil {
			return "", err
		}
		paths = append(paths, file.placeholder, path)
	}
	words := make([]string, len(s.Command))
	for i, word := range s.Command {
		words[i] = fill(word, prob.Name, prob.P, prob.Customers(), prob.Sites(), paths...)
	}
	var output tail
	command := exec.Command(words[0], words[1:]...)
	command.Dir = s.Folder
	command.Stdout, command.Stderr = &output, &output
	command.WaitDelay = time.Second
	overran, err := process.Supervise(ctx, command, s.TimeLimit)
	_, unwritten := os.Stat(out)
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case command.Process == nil:
		return "", fmt.Errorf("%s cannot be started (%w); install it, or give its path", words[0], err)
	case overran:
		return "", fmt.Errorf("%s was stopped after %v; raise the entry's time_limit%s",
			words[0], s.TimeLimit, output.shown())
	case err != nil:
		return "", fmt.Errorf("%s ended with %w%s", words[0], err, output.shown())
	case unwritten != nil:
		return "", fmt.Errorf("%s wrote no model; have it write to {out}%s", words[0], output.shown())
	default:
		return out, nil
	}
}

// A tail keeps the end of a command's output, where its complaint stands.
type tail struct{ text []byte }

func (t *tail) Write(more []byte) (int, error) {
	const maxBytes = 4000
	t.text = append(t.text, more...)
	t.text = t.text[max(0, len(t.text)-maxBytes):]
	return len(more), nil
}

func (t *tail) shown() string {
	if text := strings.TrimSpace(strings.ToValidUTF8(string(t.text), "?")); text != "" {
		return ". Its output ends:\n| " + strings.ReplaceAll(text, "\n", "\n| ")
	}
	return ". It printed nothing"
}

func plainRanks(prob problem.Problem) []byte { return problem.AppendRanks(nil, prob.Instance) }

func plainWeights(prob problem.Problem) (text []byte) {
	for i := range prob.Customers() {
		text = fmt.Appendln(text, prob.People(prob.Weight(i)))
	}
	return text
}

func plainWorstRanks(prob problem.Problem) (text []byte) {
	for i := range prob.Customers() {
		text = fmt.Appendln(text, prob.WorstAllowed(i))
	}
	return text
}

// amplData has w only with weights and R only with a limit, so that a model that lacks them
// fails instead of ignoring them.
func amplData(prob problem.Problem) []byte {
	text := fmt.Appendf(nil, "data;\nparam N := %d;\nparam M := %d;\nparam p := %d;\nparam O :",
		prob.Customers(), prob.Sites(), prob.P)
	for j := range prob.Sites() {
		text = fmt.Append(text, " ", j+1)
	}
	text = append(text, " :="...)
	for i, row := range strings.Fields(string(plainRanks(prob))) {
		text = fmt.Appendf(text, "\n%d %s", i+1, strings.ReplaceAll(row, ",", " "))
	}
	if prob.Weighted() {
		text = appendParameter(text, "w", plainWeights(prob))
	}
	if prob.Limited() {
		text = appendParameter(text, "R", plainWorstRanks(prob))
	}
	return append(text, ";\nend;\n"...)
}

// appendParameter takes a line for each customer.
func appendParameter(text []byte, name string, lines []byte) []byte {
	text = fmt.Appendf(text, ";\nparam %s :=", name)
	for i, value := range strings.Fields(string(lines)) {
		text = fmt.Appendf(text, "\n%d %s", i+1, value)
	}
	return text
}
