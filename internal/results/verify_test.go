package results_test

import (
	"encoding/json"
	"math/rand/v2"
	"testing"

	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/testkit"
)

func TestABoundIsNeverPrintedAboveItsAmount(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 2000 {
		units := random.Int64N(1 << (1 + random.IntN(62)))
		amount := problem.NewAmount(units, random.IntN(13)-6)
		text, err := json.Marshal(results.AsBound(amount))
		testkit.Must(t, err)
		var printed problem.Amount
		testkit.Must(t, json.Unmarshal(text, &printed))
		if printed.Compare(amount) > 0 || printed.Float() < amount.Float()*(1-1e-15) || units < 1e15 && printed != amount {
			t.Fatalf("%v is printed as %s", amount, text)
		}
	}
}
