"""Files for other programs and for later runs: surfaces, solids, offsets and written cases."""
