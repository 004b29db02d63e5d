"""Pictures of functions, distributions and censuses. Drawing needs the extra `plot`."""

from .charts import plot_census, plot_distribution

__all__ = ["plot_census", "plot_distribution"]
