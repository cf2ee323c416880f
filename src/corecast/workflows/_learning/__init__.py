"""What `train` and `benchmark` share: from files to held-out scores and a fitted model."""
