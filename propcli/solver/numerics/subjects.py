"""The inputs that a solver may find unusable, as its errors name them."""

BLADE = "the propeller"
BLADE_COUNT = "the number of blades"
AREA_RATIO = "the area ratio"
OPEN_WATER_TEST = "the open-water test"
PROPELLER_GRID = "the grid"
HULL_GRID = "the hull's grid"
