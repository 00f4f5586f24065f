package folder

import (
	"encoding/json"
	"fmt"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
)

const instanceFolder = "instances"

// RanksFile names the file of an instance's ranks.
func RanksFile(name string) string { return instanceFolder + "/" + name + ".ranks.csv" }

// PlacesFile names the file of an instance's places.
func PlacesFile(name string) string { return instanceFolder + "/" + name + ".places.json" }

// Places is what results and maps need besides the ranks.
type Places struct {
	SiteLabels []string     `json:"site_labels,omitempty"`
	Customers  [][2]float64 `json:"customers,omitempty"`
	Sites      [][2]float64 `json:"sites,omitempty"`
}

// EncodePlaces returns nil if the data has neither labels nor coordinates.
func EncodePlaces(data *datafile.Data) ([]byte, error) {
	if data.SiteLabels == nil && data.SitePoints == nil {
		return nil, nil
	}
	pairs := func(points []instance.Point) (list [][2]float64) {
		for _, point := range points {
			list = append(list, [2]float64{point.X, point.Y})
		}
		return list
	}
	content, err := json.Marshal(Places{data.SiteLabels, pairs(data.CustomerPoints), pairs(data.SitePoints)})
	return append(content, '\n'), err
}

// Load reads an instance's files.
func (f Folder) Load(in Instance) (*instance.Instance, Places, error) {
	var places Places
	path := f.Path(in.Ranks)
	data, err := datafile.Read(path, datafile.Options{
		Data: datafile.Ranks, Header: new(false), RowLabels: new(false), Delimiter: "comma", MaxCells: in.Customers * in.Sites,
	})
	if err != nil {
		return nil, places, err
	}
	if Checksum(problem.EncodeRanks(data.Instance)) != in.SHA256 {
		return nil, places, fmt.Errorf("%s has changed since the models were generated; generate them again", path)
	}
	if in.Places == "" {
		return data.Instance, places, nil
	}
	path = f.Path(in.Places)
	content, err := input.ReadBytes(path, maxFileBytes)
	if err != nil {
		return nil, places, err
	}
	fits := func(length, wanted int) bool { return length == 0 || length == wanted }
	if json.Unmarshal(content, &places) != nil || !fits(len(places.SiteLabels), in.Sites) ||
		!fits(len(places.Sites), in.Sites) || !fits(len(places.Customers), in.Customers) {
		return nil, places, fmt.Errorf("%s does not describe the instance's places; generate the models again", path)
	}
	return data.Instance, places, nil
}
