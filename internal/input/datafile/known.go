package datafile

import (
	"errors"
	"slices"
	"strings"

	"melpgen/instance"
	"melpgen/internal/input"
)

// maxReadings bounds the search through the answers to questions, each of which reads the file anew.
const maxReadings = 30

// ReadKnown is Read, but answers a question itself if the answer gives ranks that are known already.
// It never answers by leaving out a row or a column, which would hide that the file has gained one.
func ReadKnown(path string, keys input.Keys, isKnown func(*instance.Instance) bool) (*Data, error) {
	content, err := input.ReadBytes(path, maxFileBytes)
	if err != nil {
		return nil, err
	}
	data, asked := parse(path, content, keys)
	if asked == nil {
		return data, nil
	}
	answers := answersTo(asked, input.Keys{})
	for tried := 0; tried < min(len(answers), maxReadings); tried++ {
		data, err := parse(path, content, answers[tried].With(keys))
		if err != nil {
			answers = append(answers, answersTo(err, answers[tried])...)
		} else if isKnown(data.Instance) {
			doubt, _, _ := strings.Cut(asked.Error(), "\n")
			answer := strings.Join(answers[tried].Spelled(false), " and ")
			data.Notices = append(data.Notices,
				doubt+"; the stored ranks are those of "+answer+", so it is read that way; set that to settle it")
			return data, nil
		}
	}
	return nil, asked
}

// answersTo adds each choice of a question to the earlier answers.
// The last, which takes a table as it stands, comes first.
func answersTo(err error, earlier input.Keys) (answers []input.Keys) {
	question, isQuestion := errors.AsType[*input.Question](err)
	if !isQuestion {
		return nil
	}
	for _, choice := range slices.Backward(question.Choices) {
		if !choice.LeavesOut {
			answers = append(answers, choice.Keys.With(earlier))
		}
	}
	return answers
}
