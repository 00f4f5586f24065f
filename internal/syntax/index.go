package syntax

import (
	"hash/maphash"

	"melpgen/internal/support/pages"
)

// An Index numbers names in the order in which they are added. A reader looks
// up a name for every term, and this suits that better than a map: its slots
// hold no pointers, and its names lie side by side.
type Index struct {
	slots []slot // open addressing, at most half full
	text  []byte
	ends  []int
}

type slot struct {
	hash   uint32
	number int32 // plus one; 0 marks a free slot
}

var indexSeed = maphash.MakeSeed()

func hashName(name []byte) uint32 { return uint32(maphash.Bytes(indexSeed, name)) }

// Is reports whether that number has that name.
func (x *Index) Is(number int, name []byte) bool {
	if number < 0 || number >= len(x.ends) {
		return false
	}
	start := 0
	if number > 0 {
		start = x.ends[number-1]
	}
	return string(x.text[start:x.ends[number]]) == string(name)
}

// Find returns the number of a name.
func (x *Index) Find(name []byte) (number int, found bool) {
	if len(x.slots) == 0 {
		return 0, false
	}
	hash, mask := hashName(name), uint32(len(x.slots)-1)
	for at := hash & mask; x.slots[at].number != 0; at = (at + 1) & mask {
		if s := x.slots[at]; s.hash == hash && x.Is(int(s.number-1), name) {
			return int(s.number - 1), true
		}
	}
	return 0, false
}

// Has reports whether the name has been added.
func (x *Index) Has(name []byte) bool {
	_, found := x.Find(name)
	return found
}

// Add gives a new name the next number.
func (x *Index) Add(name []byte) {
	if 2*len(x.ends) >= len(x.slots) {
		old := x.slots
		x.slots = pages.Make[slot](max(64, 2*len(old)))
		for _, s := range old {
			if s.number != 0 {
				x.place(s)
			}
		}
	}
	if len(x.text)+len(name) > cap(x.text) {
		x.text = append(pages.Make[byte](2 * (len(x.text) + len(name)))[:0], x.text...)
	}
	x.text = append(x.text, name...)
	x.ends = pages.Append(x.ends, len(x.text))
	x.place(slot{hashName(name), int32(len(x.ends))})
}

func (x *Index) place(s slot) {
	mask := uint32(len(x.slots) - 1)
	at := s.hash & mask
	for x.slots[at].number != 0 {
		at = (at + 1) & mask
	}
	x.slots[at] = s
}
