"""What the analyst chooses from: ready-made assessments, and each method's options."""

from methods.method import Option, Preset
from methods.registry import METHODS

__all__ = ["OPTIONS", "PRESETS", "Option", "Preset"]

PRESETS: tuple[Preset, ...] = tuple(
    preset for method in METHODS.values() for preset in method.presets
)
OPTIONS: dict[str, tuple[Option, ...]] = {name: method.options for name, method in METHODS.items()}
