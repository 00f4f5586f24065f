package plots

import (
	"fmt"
	"image/color"
	"slices"
)

// rankColours are from viridis. They run from light to dark, so that their order survives grey print.
var rankColours = []color.RGBA{
	{0xfd, 0xe7, 0x25, 0xff}, {0x9f, 0xda, 0x3a, 0xff}, {0x4a, 0xc1, 0x6d, 0xff}, {0x1f, 0xa1, 0x87, 0xff},
	{0x27, 0x7f, 0x8e, 0xff}, {0x36, 0x5c, 0x8d, 0xff}, {0x46, 0x33, 0x7e, 0xff}, {0x44, 0x01, 0x54, 0xff},
}

// A rankClass is the ranks that share a colour.
type rankClass struct {
	first, last int
	colour      color.Color
}

func (c rankClass) String() string {
	if c.first == c.last {
		return fmt.Sprint("rank ", c.first)
	}
	return fmt.Sprintf("ranks %d-%d", c.first, c.last)
}

// rankClasses depend on the number of ranks alone, so that any two maps of the same data can be compared.
// Each class ends at twice the last one's end, or at a higher multiple if the colours would not suffice.
func rankClasses(ranks int) []rankClass {
	var classes []rankClass
	for factor := 1; len(classes) == 0 || len(classes) > len(rankColours); factor++ {
		classes = []rankClass{{first: 1, last: 1}}
		for end := 1; end < ranks; {
			next := min(ranks, max(end+1, end*factor))
			classes = append(classes, rankClass{first: end + 1, last: next})
			end = next
		}
	}
	for i := range classes {
		classes[i].colour = rankColours[i*(len(rankColours)-1)/max(1, len(classes)-1)]
	}
	return classes
}

func colourOf(rank int, classes []rankClass) color.Color {
	return classes[slices.IndexFunc(classes, func(c rankClass) bool { return rank <= c.last })].colour
}
