# Planned, never run.
