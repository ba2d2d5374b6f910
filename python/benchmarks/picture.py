"""Draws docs/timeline.png from the first example of docs/python.md."""

import re
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

DOCS = Path(__file__).parents[2] / "docs"

example: dict[str, Any] = {}
exec(re.findall(r"```python\n(.*?)```", (DOCS / "python.md").read_text(), re.DOTALL)[0], example)
labels = example["labels"].T

figure, axes = plt.subplots(figsize=(7, 2.8), layout="constrained")
axes.imshow(labels, cmap="Set3", vmin=0, vmax=11, aspect="auto")
for (row, column), label in np.ndenumerate(labels):
    axes.text(column, row, str(label), ha="center", va="center")

axes.set_title("Each node's label on each Monday")
axes.set_xticks(range(len(labels.columns)), labels.columns.strftime("%d %b"))
axes.set_yticks(range(len(labels.index)), labels.index)
figure.savefig(DOCS / "timeline.png", dpi=110)
