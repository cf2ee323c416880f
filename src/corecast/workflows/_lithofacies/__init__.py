"""The four-element lithofacies scheme: `train --target lithofacies`, and its predictions."""
