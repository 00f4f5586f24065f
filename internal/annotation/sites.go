package annotation

import "strconv"

// SiteFamily is the name, without its index, of the columns that open the sites.
const SiteFamily = "y"

// SiteColumn takes a site counted from 0, and returns y_1 for the first.
func SiteColumn(site int) string { return SiteFamily + "_" + strconv.Itoa(site+1) }
