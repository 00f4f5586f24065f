package answer

// Optima are the sets of least envy, as far as they were asked for.
type Optima struct {
	// Sets count their sites from 1. The first is the answer.
	Sets [][]int `json:"optima"`
	// Complete says that there are no more.
	Complete bool `json:"optima_complete"`
	// IsCutShort says that the time has ended the list, and not its length.
	IsCutShort bool `json:"-"`
}
