"""A pass, from `passes` down: `garden` syncs the `state` and runs `reasoning`; then come `planning` and `writing`."""
