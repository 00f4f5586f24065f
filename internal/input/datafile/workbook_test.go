package datafile

import (
	"testing"
)

func TestAMacroModuleIsNoSheet(t *testing.T) {
	book := testFile(t, "cases/veryhidden.xlsx")
	checkJoins(t, "", []joinCase{
		{book, "", "--weights-sheet=people --weight-column=population", "[120 35 410 76 230] []"},
		{book, "", "", `if the data is in "times", set --sheet=times`},
	})
}
