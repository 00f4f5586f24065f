// Package pdhg solves the linear program of a node of the priced search
// approximately, by primal-dual hybrid gradient steps with reflected Halpern
// averaging. docs/mathematics/search.md states the program.
//
// Nothing here is trusted: the package only proposes prices, whose bound package
// priced evaluates in integers. Weights and counts are shares of the total weight W,
// and prices are in units of W. The results have the same bits on every machine.
package pdhg

// A Cell is a free site on a customer's list.
type Cell struct {
	Site, Level int32
	// Z is the share of the customer that neither this site nor a better one serves.
	Z float32
	// Alpha prices z_before − z ≤ y, Beta z + y ≤ 1, and Gamma z ≤ z_before, for each unit of weight.
	Alpha, Beta, Gamma float32
}

// A Customer has the cells from First up to End.
type Customer struct {
	Weight     float32
	First, End int32
	// Early is how many of the cells need Beta and Gamma, as their Z may have a negative cost.
	Early int32
	// Last is the level at which the customer is served if no site of its list is open.
	// One past the last level, it pays the Fine on top of that level's cost.
	Last int32
}

// A Level counts the customers that are served at it or at a later one.
type Level struct {
	// Between Low and High the count costs Slope. Outside, its Price can go as far as MinPrice and MaxPrice.
	Low, High, Slope   float32
	MinPrice, MaxPrice float32
	// Span is how many ranks the level stands for.
	Span         float32
	Price, Count float32
}

// A Program is a linear program with a point of it, primal and dual.
type Program struct {
	Customers []Customer
	Cells     []Cell
	// Levels starts with that of the best rank, which counts everyone and has no price.
	Levels []Level
	// Y has a value for each site. Only the Free ones move, and all add up to P.
	Y    []float32
	Free []int32
	P    int
	// Fine is for a unit of weight that is served beyond its limit.
	Fine float32
	// Rent prices the number of open sites.
	Rent float32
	// Cap is nil if the travel has none.
	Cap *Cap
}

// A Cap keeps the customers' weighted travel within Room, at a Price from MinPrice to MaxPrice.
type Cap struct {
	// AtCell has the travel to each cell's site, and AtLast that of each customer that no cell serves.
	AtCell, AtLast            []float32
	Room                      float32
	Price, MinPrice, MaxPrice float32
}

// Bytes is about the program's memory.
func (p *Program) Bytes() int64 {
	bytes := 160 + 20*cap(p.Customers) + 24*cap(p.Cells) + 32*cap(p.Levels) + 4*cap(p.Y) + 4*cap(p.Free)
	if p.Cap != nil {
		bytes += 4 * (cap(p.Cap.AtCell) + cap(p.Cap.AtLast))
	}
	return int64(bytes)
}
