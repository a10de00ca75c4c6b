"""The only package that speaks to HiGHS."""
