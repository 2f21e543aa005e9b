"""What the test, benchmark and conformance runners share. docs/testing.md describes their use."""
