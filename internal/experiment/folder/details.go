package folder

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"math"
	"os"
	"slices"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/datafile"
	"melpgen/internal/output"
	"melpgen/internal/problem"
)

func detailsFile(name string) string { return instanceFolder + "/" + name + ".details.json" }

// details are what a planner's report needs besides the ranks. A run writes them, and no manifest lists them.
type details struct {
	Version     int    `json:"details_version"`
	RanksSHA256 string `json:"ranks_sha256"`
	Places
	CustomerLabels []string             `json:"customer_labels,omitempty"`
	OnGlobe        bool                 `json:"on_globe,omitempty"`
	ServiceLimit   problem.ServiceLimit `json:"limit,omitzero"`
	DistanceUnit   string               `json:"distance_unit,omitempty"`
	// Distances are little-endian float64, by customer and then site. There are none past maxDistances.
	Distances []byte `json:"distances,omitempty"`
}

const detailsVersion, maxDistances, distanceBytes = 1, 2_000_000, 8

var detailsKind = output.Kind{Name: "the details of an instance", IsRecord: true, Recognises: output.StartsWith(32, func(start []byte) bool {
	return bytes.HasPrefix(start, []byte(`{"details_version":`))
})}

// WriteDetails leaves a file alone that is up to date. Without mayAdd it only renews one that is there.
func (l *Lock) WriteDetails(in Instance, data *datafile.Data, mayAdd bool) error {
	if !mayAdd && !l.Has(detailsFile(in.Name)) {
		return nil
	}
	d := details{
		Version: detailsVersion, RanksSHA256: in.SHA256, CustomerLabels: data.CustomerLabels,
		Places:  Places{Customers: pairs(data.CustomerPoints), Sites: pairs(data.SitePoints)},
		OnGlobe: data.Degrees != nil, ServiceLimit: data.ServiceLimit, DistanceUnit: data.DistanceUnit,
	}
	if data.Distance != nil && in.Customers*in.Sites <= maxDistances {
		for cell := range in.Customers * in.Sites {
			d.Distances = binary.LittleEndian.AppendUint64(d.Distances, math.Float64bits(data.Distance(cell/in.Sites, cell%in.Sites)))
		}
	}
	content, err := json.Marshal(d)
	if err != nil {
		return err
	}
	path := l.Path(detailsFile(in.Name))
	if present, _ := os.ReadFile(path); bytes.Equal(present, content) { // a failure shows in writing
		return nil
	}
	return l.Write(output.File{Path: path, Kind: detailsKind}, content)
}

// LoadData returns as much of an instance's data as the folder has. Details of other ranks do not count.
func (f Folder) LoadData(in Instance) (*datafile.Data, error) {
	prob, places, err := f.Load(in)
	if err != nil {
		return nil, err
	}
	data := &datafile.Data{Instance: prob.Instance, SiteLabels: places.SiteLabels}
	if d := f.readDetails(in, prob.Instance); d != nil {
		places = d.Places
		data.CustomerLabels, data.ServiceLimit, data.DistanceUnit = d.CustomerLabels, d.ServiceLimit, d.DistanceUnit
		if d.OnGlobe {
			data.Degrees = points(places.Customers) // only so that a map has a scale
		}
		if d.Distances != nil {
			data.Distance = func(customer, site int) float64 {
				return math.Float64frombits(binary.LittleEndian.Uint64(d.Distances[distanceBytes*(customer*prob.Sites()+site):]))
			}
		}
	} else if places.Sites != nil && slices.Equal(places.Customers, places.Sites) {
		data.CustomerLabels = places.SiteLabels
	}
	if places.Customers != nil && places.Sites != nil {
		data.CustomerPoints, data.SitePoints = points(places.Customers), points(places.Sites)
	}
	return data, nil
}

func (f Folder) readDetails(in Instance, ranks *instance.Instance) *details {
	var d details
	content, err := input.ReadBytes(f.Path(detailsFile(in.Name)), maxFileBytes)
	if err != nil || json.Unmarshal(content, &d) != nil || d.Version != detailsVersion || d.RanksSHA256 != in.SHA256 {
		return nil
	}
	labelsFit := d.CustomerLabels == nil || len(d.CustomerLabels) == ranks.Customers()
	distancesFit := d.Distances == nil || len(d.Distances) == distanceBytes*ranks.Customers()*ranks.Sites()
	if !labelsFit || !distancesFit || !d.fit(ranks) {
		return nil
	}
	return &d
}

func points(pairs [][2]float64) (points []instance.Point) {
	for _, pair := range pairs {
		points = append(points, instance.Point{X: pair[0], Y: pair[1]})
	}
	return points
}
