"""Speed of `fill-heights` for pipes."""

import measure

JOBS = {
    "the pipe sample": (measure.SAMPLES / "hdpe-pipe" / "job.toml", 2),
    "seven live loads, water, flood and surcharge": (
        measure.ROOT / "tests" / "data" / "pipes" / "every_load.toml",
        6,
    ),
}

if __name__ == "__main__":
    for name, (job, limit) in JOBS.items():
        tasks = (measure.springline(command, job) for command in ("fill-heights", "check"))
        measure.at_most(f"fill-heights / check, {name}", measure.side_by_side(*tasks), limit)
