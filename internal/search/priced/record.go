package priced

// recordPrices logs the last lagrangian. A closed site among a customer's choices gets the price 0.
func (e *Expander) recordPrices() {
	if e.Log == nil {
		return
	}
	p := e.program
	last := len(p.Levels) - 1
	e.Log.LevelPrices("prices", e.exponent, e.costs[:last+1])
	e.Log.Add(e.costs[last+1] - e.costs[last]) // the fine
	var prices []int64
	for i, c := range p.Customers {
		prices = prices[:0]
		for position := c.First; position < c.End; position++ {
			for e.Customers[i].Choices[len(prices)].Site != p.Cells[position].Site {
				prices = append(prices, 0)
			}
			prices = append(prices, e.cellPrices[position])
		}
		e.Log.Add(int64(len(prices)))
		e.Log.Add(prices...)
	}
	e.Log.End()
}
