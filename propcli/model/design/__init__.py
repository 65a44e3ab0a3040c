"""The search for a blade, which `optimise-blade` and `stern` share."""
