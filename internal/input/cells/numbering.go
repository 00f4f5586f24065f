package cells

// Numbering gives labels their numbers in order of first appearance.
type Numbering struct {
	Labels  []string
	numbers map[string]int // by spelling and by identity
}

// Number returns that of the label, from 0.
func (n *Numbering) Number(label string) int {
	if number, known := n.numbers[label]; known {
		return number
	}
	if n.numbers == nil {
		n.numbers = map[string]int{}
	}
	number, known := n.numbers[Identity(label)]
	if !known {
		number = len(n.Labels)
		n.Labels = append(n.Labels, label)
	}
	n.numbers[label], n.numbers[Identity(label)] = number, number
	return number
}
