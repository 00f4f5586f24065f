package lp

import (
	"encoding/binary"
	"math"
	"sync"
)

// tabled bounds the coefficients whose text, such as " - 999 ", fits seven bytes.
const tabled = 1000

// prefixes has what term writes before a name, for each small whole coefficient, and in the last byte its length.
var prefixes = sync.OnceValue(func() *[2 * tabled]uint64 {
	table := new([2 * tabled]uint64)
	for i := 1; i < len(table); i++ {
		var text [8]byte
		text[7] = byte(copy(text[:7], appendPrefix(nil, float64(i-tabled))))
		table[i] = binary.LittleEndian.Uint64(text[:])
	}
	return table
})

// terms writes a row's terms as term does. Those that are small, whole and fit
// the line are copied from tables, which is several times faster.
func (w *writer) terms(row int) {
	table, text := prefixes(), w.Text
	for j, value := range w.m.Terms.Line(row) {
		word, whole := &w.words[j], int(value)
		if float64(whole) != value || math.Abs(value) >= tabled ||
			!word.Fits() || len(text)-w.lineStart+word.Len() > lineWidth {
			w.Text = text
			w.term(value, j)
			text = w.Text
			continue
		}
		prefix := table[whole+tabled]
		text = word.AppendTo(binary.LittleEndian.AppendUint64(text, prefix)[:len(text)+int(prefix>>56)])
	}
	w.Text = text
}
