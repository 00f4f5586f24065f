package folder

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
)

const instanceFolder = "instances"

// RanksFile names the file of an instance's ranks.
func RanksFile(name string) string { return instanceFolder + "/" + name + ".ranks.csv" }

const placesExtension = ".places.json"

// PlacesFile names the file of an instance's places.
func PlacesFile(name string) string { return instanceFolder + "/" + name + placesExtension }

func isPlacesFile(file string) bool { return strings.HasSuffix(file, placesExtension) }

// Places is what results and maps need besides the ranks.
type Places struct {
	SiteLabels []string     `json:"site_labels,omitempty"`
	Customers  [][2]float64 `json:"customers,omitempty"`
	Sites      [][2]float64 `json:"sites,omitempty"`
}

// EncodePlaces returns nil if the data has neither labels nor coordinates.
// It leaves joined places to the details, as a manifest has this file's checksum.
func EncodePlaces(data *datafile.Data) ([]byte, error) {
	places := Places{SiteLabels: data.SiteLabels}
	if !data.PlacesAreJoined {
		places.Customers, places.Sites = pairs(data.CustomerPoints), pairs(data.SitePoints)
	}
	if places.SiteLabels == nil && places.Sites == nil {
		return nil, nil
	}
	content, err := json.Marshal(places)
	return append(content, '\n'), err
}

func pairs(points []instance.Point) (list [][2]float64) {
	for _, point := range points {
		list = append(list, [2]float64{point.X, point.Y})
	}
	return list
}

// Load reads an instance's files, and leaves p to the caller. Places that are
// missing, damaged or edited come back empty, as no number depends on them.
func (f Folder) Load(in Instance) (problem.Problem, Places, error) {
	ranks, checksum, err := f.readRanks(in.Ranks)
	if errors.Is(err, fs.ErrNotExist) {
		return problem.Problem{}, Places{}, err
	}
	if err != nil || checksum != in.SHA256 {
		return problem.Problem{}, Places{}, fmt.Errorf("%s %w; restore it, or generate the models again",
			f.Path(in.Ranks), ErrChanged)
	}
	places := f.readPlaces(in, ranks)
	return problem.Problem{Instance: ranks, Name: in.Name, SiteLabels: places.SiteLabels}, places, nil
}

func (f Folder) readPlaces(in Instance, ranks *instance.Instance) Places {
	if in.PlacesSHA256 != "" && f.Differs(in.Places, in.PlacesSHA256) {
		return Places{}
	}
	var places Places
	content, err := input.ReadBytes(f.Path(in.Places), maxFileBytes)
	if err != nil || json.Unmarshal(content, &places) != nil || !places.fit(ranks) {
		return Places{}
	}
	return places
}

// fit reports whether each list is empty, or as long as the ranks need.
func (p Places) fit(ranks *instance.Instance) bool {
	fits := func(length, wanted int) bool { return length == 0 || length == wanted }
	sitesFit := fits(len(p.SiteLabels), ranks.Sites()) && fits(len(p.Sites), ranks.Sites())
	return sitesFit && fits(len(p.Customers), ranks.Customers())
}

// readRanks returns the checksum that the ranks have as melpgen writes them.
func (f Folder) readRanks(file string) (*instance.Instance, string, error) {
	content, err := input.ReadBytes(f.Path(file), maxFileBytes)
	if err != nil {
		return nil, "", err
	}
	text, _, _ := input.Decode(content, "") // what is no text has no ranks
	ranks, err := problem.DecodeRanks(text)
	if err != nil {
		return nil, "", err
	}
	return ranks, Checksum(problem.EncodeRanks(ranks)), nil
}

// Differs reports whether a text file is there with another checksum. Its line ends do not count.
func (f Folder) Differs(file, checksum string) bool {
	content, err := input.ReadBytes(f.Path(file), maxFileBytes)
	text, _, _ := input.Decode(content, "") // what is no text differs
	return !errors.Is(err, fs.ErrNotExist) && Checksum([]byte(text)) != checksum
}
