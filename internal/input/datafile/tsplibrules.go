package datafile

import "math"

// The distances and matrix layouts of G. Reinelt, "TSPLIB 95". Its rounding to
// integers is part of each instance, and makes ties.

type coordinates [3]float64

var tsplibMetrics = map[string]struct {
	axes     int
	distance func(a, b coordinates) float64
}{
	"EUC_2D":  {2, euclidean},
	"EUC_3D":  {3, euclidean},
	"MAN_2D":  {2, manhattan},
	"MAN_3D":  {3, manhattan},
	"MAX_2D":  {2, maximum},
	"MAX_3D":  {3, maximum},
	"CEIL_2D": {2, func(a, b coordinates) float64 { return math.Ceil(math.Sqrt(squaredDistance(a, b))) }},
	"ATT":     {2, func(a, b coordinates) float64 { return math.Ceil(math.Sqrt(squaredDistance(a, b) / 10)) }},
	"GEO":     {2, geographic},
	"XRAY1":   {3, motorTime(coordinates{1, 1, 1})},
	"XRAY2":   {3, motorTime(coordinates{1.25, 1.5, 1.15})},
}

// tsplibLayouts says which cells each layout lists, row by row. In a symmetric
// matrix, one triangle by columns is the other by rows.
var tsplibLayouts = map[string]func(i, j int) bool{
	"FULL_MATRIX":    func(int, int) bool { return true },
	"UPPER_ROW":      func(i, j int) bool { return j > i },
	"LOWER_COL":      func(i, j int) bool { return j > i },
	"LOWER_ROW":      func(i, j int) bool { return j < i },
	"UPPER_COL":      func(i, j int) bool { return j < i },
	"UPPER_DIAG_ROW": func(i, j int) bool { return j >= i },
	"LOWER_DIAG_COL": func(i, j int) bool { return j >= i },
	"LOWER_DIAG_ROW": func(i, j int) bool { return j <= i },
	"UPPER_DIAG_COL": func(i, j int) bool { return j <= i },
}

func nearest(value float64) float64 { return math.Floor(float64(value) + 0.5) }

func offsets(a, b coordinates) (dx, dy, dz float64) {
	return math.Abs(a[0] - b[0]), math.Abs(a[1] - b[1]), math.Abs(a[2] - b[2])
}

func squaredDistance(a, b coordinates) float64 {
	dx, dy, dz := offsets(a, b)
	return float64(dx*dx) + float64(dy*dy) + float64(dz*dz)
}

func euclidean(a, b coordinates) float64 { return nearest(math.Sqrt(squaredDistance(a, b))) }

func manhattan(a, b coordinates) float64 {
	dx, dy, dz := offsets(a, b)
	return nearest(dx + dy + dz)
}

func maximum(a, b coordinates) float64 {
	dx, dy, dz := offsets(a, b)
	return nearest(max(dx, dy, dz))
}

// motorTime is how long a diffractometer needs to turn its three axes.
func motorTime(speed coordinates) func(a, b coordinates) float64 {
	return func(a, b coordinates) float64 {
		dx, dy, dz := offsets(a, b)
		return nearest(100 * max(min(dx, math.Abs(dx-360))/speed[0], dy/speed[1], dz/speed[2]))
	}
}

// degrees converts DDD.MM, degrees and minutes.
func degrees(value float64) float64 {
	whole := math.Trunc(value)
	return whole + 5*(value-whole)/3
}

func geographic(a, b coordinates) float64 {
	const pi, radius = 3.141592, 6378.388 // as TSPLIB defines them
	radians := func(value float64) float64 { return pi * degrees(value) / 180 }
	east := math.Cos(radians(a[1]) - radians(b[1]))
	north, both := math.Cos(radians(a[0])-radians(b[0])), math.Cos(radians(a[0])+radians(b[0]))
	cosine := (float64((1+east)*north) - float64((1-east)*both)) / 2
	return math.Floor(float64(radius*math.Acos(max(-1, min(1, cosine)))) + 1)
}
