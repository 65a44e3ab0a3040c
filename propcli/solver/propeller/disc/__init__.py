"""The disc method: Ueda and Nakayama's equivalent infinitely-bladed propeller (theory/disc.md)."""
