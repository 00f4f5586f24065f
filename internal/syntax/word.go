package syntax

import (
	"encoding/binary"
	"slices"
)

// A Word is a piece of text that is written many times. If it is short, it is
// copied as one block of fixed size, which needs no call.
type Word struct {
	block  [wordBytes - 1]byte
	length uint8 // 0 if it does not fit
}

const wordBytes = 32

// NewWord joins a name and what surrounds it.
func NewWord(before, name, after string) (w Word) {
	if length := len(before) + len(name) + len(after); length <= len(w.block) {
		copy(w.block[copy(w.block[:], before):], name)
		copy(w.block[length-len(after):], after)
		w.length = uint8(length)
	}
	return w
}

// Fits reports whether the word is short enough to be appended.
func (w *Word) Fits() bool { return w.length > 0 }

// Len returns the length of a word that fits.
func (w *Word) Len() int { return int(w.length) }

// AppendTo appends a word that fits.
func (w *Word) AppendTo(text []byte) []byte {
	end := len(text)
	if cap(text)-end < len(w.block) {
		text = slices.Grow(text, len(w.block))
	}
	*(*[wordBytes - 1]byte)(text[end : end+len(w.block)]) = w.block
	return text[:end+int(w.length)]
}

// AppendCountedLines appends a line for each of the words: first, the word, and
// its number from 1. It stops at what needs the general way, and returns how many it has done.
func AppendCountedLines(text []byte, first *Word, words []Word) (_ []byte, done int) {
	const lineRoom = 2*wordBytes + 8
	if !first.Fits() {
		return text, 0
	}
	words = words[:min(len(words), tabled-1)]
	end, head, headLength := len(text), first.block, int(first.length%wordBytes)
	text = slices.Grow(text, len(words)*lineRoom)
	text = text[:cap(text)]
	for ; done < len(words) && words[done].Fits(); done++ {
		// The remainders change nothing, but spare the checks of the bounds.
		line, word, number := (*[lineRoom]byte)(text[end:]), &words[done], spellings[tabled+1+done]
		*(*[wordBytes - 1]byte)(line[:]) = head
		*(*[wordBytes - 1]byte)(line[headLength:]) = word.block
		length, digits := headLength+int(word.length%wordBytes), int(number>>56%8)
		binary.LittleEndian.PutUint64(line[length:], number)
		line[length+digits] = '\n'
		end += length + digits + 1
	}
	return text[:end], done
}
