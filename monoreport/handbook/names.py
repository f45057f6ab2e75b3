"""The symbols that differ from one design to the next."""

from monoreport.design.model import Arms, Design


def of_coil(design: Design, index: int, *symbols: str) -> dict[str, str]:
    """The worksheet's names for one coil's symbols: numbered from the base up, where there are several."""
    return {name: f"{name}__{index + 1}" if len(design.coils) > 1 else name for name in symbols}


def size_name(design: Design) -> str:
    """The worksheet's name for the top load's size."""
    return "L" if isinstance(design.top_load, Arms) else "r"


def open_size_name(design: Design) -> str:
    return "L_g" if design.open_size == "radials" else size_name(design)
