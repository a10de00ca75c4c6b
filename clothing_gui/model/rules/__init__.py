"""The rules that a plan must keep, one file to a family. A rule is found by being defined here."""
