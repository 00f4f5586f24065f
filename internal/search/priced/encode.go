package priced

import (
	"encoding/binary"
	"errors"
	"math"

	"melpgen/internal/search/pdhg"
	"melpgen/internal/search/space"
)

// A saved search holds its nodes in this format, as a list of varints. Without their points, the nodes
// would take three times the work. So it keeps those too, with droppedBits fewer digits.
const droppedBits = 12

type varints []byte

func (v *varints) put(values ...int64) {
	for _, value := range values {
		*v = binary.AppendVarint(*v, value)
	}
}

func (v *varints) putFloats(values ...float32) {
	for _, value := range values {
		v.put(int64(int32(math.Float32bits(value)) >> droppedBits))
	}
}

// take returns 0 past the end.
func (v *varints) take() int64 {
	value, length := binary.Varint(*v)
	*v = (*v)[max(0, length):]
	return value
}

func (v *varints) takeFloat() float32 { return math.Float32frombits(uint32(v.take()) << droppedBits) }

// takeLength cannot exceed the bytes that are left.
func (v *varints) takeLength() int { return int(min(max(0, v.take()), int64(len(*v)))) }

// MarshalBinary is for package gob.
func (n *Node) MarshalBinary() ([]byte, error) {
	var v varints
	v.put(n.Bound, int64(len(n.Sites)), int64(len(n.Counts)))
	for _, state := range n.Sites {
		v.put(int64(state))
	}
	for _, count := range n.Counts {
		v.put(count.Low, count.High)
	}
	if n.start != nil {
		v.putPoint(n.start)
	}
	return v, nil
}

func (v *varints) putPoint(p *pdhg.Program) {
	v.put(int64(len(p.Levels)), int64(len(p.Customers)))
	v.putFloats(p.Rent)
	v.putFloats(p.Y...)
	for _, level := range p.Levels {
		v.putFloats(level.Price)
	}
	for _, c := range p.Customers {
		for _, cell := range p.Cells[c.First:c.End] {
			v.put(int64(cell.Site), int64(cell.Level))
			v.putFloats(cell.Z, cell.Alpha, cell.Beta, cell.Gamma)
		}
		v.put(-1)
	}
}

// UnmarshalBinary is for package gob.
func (n *Node) UnmarshalBinary(data []byte) error {
	v := varints(data)
	n.Bound = v.take()
	n.Sites, n.Counts = make([]space.Site, v.takeLength()), make([]space.Range, v.takeLength())
	for site := range n.Sites {
		n.Sites[site] = space.Site(v.take())
	}
	for k := range n.Counts {
		n.Counts[k] = space.Range{Low: v.take(), High: v.take()}
	}
	if len(v) > 0 {
		n.start = v.takePoint(len(n.Sites))
	}
	if len(v) > 0 {
		return errors.New("a node is too long")
	}
	return nil
}

func (v *varints) takePoint(sites int) *pdhg.Program {
	p := &pdhg.Program{Y: make([]float32, sites)}
	p.Levels, p.Customers = make([]pdhg.Level, v.takeLength()), make([]pdhg.Customer, v.takeLength())
	p.Rent = v.takeFloat()
	for site := range p.Y {
		p.Y[site] = v.takeFloat()
	}
	for k := range p.Levels {
		p.Levels[k].Price = v.takeFloat()
	}
	p.Cells = make([]pdhg.Cell, 0, len(*v)/10)
	for i := range p.Customers {
		p.Customers[i].First = int32(len(p.Cells))
		for site := v.take(); site >= 0 && len(*v) > 0; site = v.take() {
			cell := pdhg.Cell{Site: int32(site), Level: int32(v.take())}
			cell.Z, cell.Alpha, cell.Beta, cell.Gamma = v.takeFloat(), v.takeFloat(), v.takeFloat(), v.takeFloat()
			p.Cells = append(p.Cells, cell)
		}
		p.Customers[i].End = int32(len(p.Cells))
	}
	return p
}
