"""Limits and defaults that both the keys of a case and the solvers go by."""

BLADE_ROUGHNESS = 30e-6  # m; ITTC 1978
HULL_ROUGHNESS = 150e-6  # m; ITTC 1978
MAX_THICKNESS_RATIO = 0.4  # t/c, which would otherwise grow without bound where the chord runs out
PITCH_LIMITS = (0.05, 4.0)  # P/D
CAMBER_LIMITS = (-0.2, 0.2)  # f/c
SERIES_HUB_RATIOS = {"wageningen-b": 1 / 6, "mau": 0.18, "ka-19a": 1 / 6, "gawn": 0.2, "gawn-burrill": 0.2}
SERIES_WITH_BLADES = ("wageningen-b", "mau")
MATERIALS = ("cu1", "cu3", "cu4")
FLOW_MODELS = ("real-section", "vortex-lift", "plain", "inviscid")  # of the panel method, the default first
HULL_GRID = (320, 128)  # bands and sectors
GENETIC_POPULATION = 16
GENETIC_CROSSOVERS = 4
GENETIC_EVALUATIONS = 1600
KNOT = 1852 / 3600  # m/s
SHIP_WAKE = 0.9  # a mean axial inflow below this is a hull's wake, and not just a fin's
UNUSUAL_TIP_SPEED = 65.0  # m/s
IMPOSSIBLE_TIP_SPEED = 100.0  # m/s
DESIGN_CONDITION = "design"  # the name of a ship's only condition
ALL_CONDITIONS = "all"
