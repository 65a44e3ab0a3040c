"""How much input is accepted. Each limit is well above real use, and is checked before the work that it bounds."""

CASE_BYTES = 5_000_000
TABLE_BYTES = 50_000_000
UNPACKED_WORKBOOK_BYTES = 300_000_000
MESH_BYTES = 300_000_000
MESH_FACES = 3_000_000
TABLE_ROWS = 500_000
TABLE_COLUMNS = 2_000
WORKBOOK_CELLS = 20_000_000
YAML_DEPTH = 20
YAML_VALUES = 500_000  # with aliases expanded
OPERATING_POINTS = 2_000
FIELD_POINTS = 20_000
VARIANT_POINTS = 200_000  # of all the variants together
RESULT_ROWS = 1_000_000  # of one report
PROBLEMS_PER_TABLE = 12
