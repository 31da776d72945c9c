"""Computing for many users at once, so that nothing hangs and nobody slows the others.

A result comes from the `cache` if it is there. A small instance is tried in place for a moment.
All else becomes one of the `jobs`, which wait in the `job_queue` for `workers`.
`client` holds these steps.
"""
