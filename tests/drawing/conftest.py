from itertools import combinations

import numpy as np
import pytest


class Picture:
    """What Matplotlib axes show, read back from their artists."""

    def __init__(self, ax):
        self.ax = ax
        self.discs = {
            tuple(centre): discs for discs in ax.collections for centre in discs.get_offsets()
        }
        self.digits, self.captions = {}, []
        for text in ax.texts:
            x, y = text.get_position()
            if under := [at for at in self.discs if at[0] == x and abs(at[1] - y) < 4]:
                self.digits[under[0]] = int(text.get_text())
            else:
                self.captions.append(text)

    def curves(self, kind):
        patches = [patch for patch in self.ax.patches if patch.get_label() == f"_{kind}"]
        curves = (curve for patch in patches for curve, _ in patch.get_path().iter_bezier())
        return [curve for curve in curves if curve.degree]

    def joined(self, kind):
        """The pairs of points that a kind of line connects."""
        return {frozenset(map(tuple, c.control_points[[0, -1]])) for c in self.curves(kind)}

    def collisions(self):
        """Captions that touch a caption or a disc, by the renderer's own measurements."""
        self.ax.figure.draw_without_rendering()
        to_data = self.ax.transData.inverted()
        boxes = [(t.get_text(), t.get_window_extent().transformed(to_data)) for t in self.captions]
        found = [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]
        centres = np.array(list(self.discs))
        for name, box in boxes:
            if np.hypot(*(centres - centres.clip(box.min, box.max)).T).min() < 7:
                found.append((name, "a disc"))
        return found


@pytest.fixture(scope="session")
def picture():
    """Calls a drawing function on new axes, and reads the result."""
    from matplotlib.figure import Figure

    def call(function, *arguments, inches=(10, 8), **options):
        ax = Figure(inches, dpi=300).add_subplot()
        assert function(*arguments, ax=ax, **options) is ax
        return Picture(ax)

    return call
