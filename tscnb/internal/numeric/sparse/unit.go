package sparse

import "math"

// InUnits returns x/unit, rounded to 30 bits. Weights that were all multiplied by one number
// then give the same values again, so that rounding breaks no tie in another way.
func InUnits(x, unit float64) float64 {
	const dropped = 1 << (52 - 30)
	return math.Float64frombits((math.Float64bits(x/unit) + dropped/2) &^ (dropped - 1))
}

// InUnits applies [InUnits] to every entry.
func (m *Matrix) InUnits(unit float64) *Matrix {
	return m.Map(func(_ int, x float64) float64 { return InUnits(x, unit) })
}
