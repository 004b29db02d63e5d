"""Pictures of functions, distributions and censuses. Drawing needs the extra `plot`."""

from .charts import plot_census, plot_distribution
from .pictures import draw, gallery, save_drawing, save_gallery

__all__ = ["draw", "gallery", "plot_census", "plot_distribution", "save_drawing", "save_gallery"]
