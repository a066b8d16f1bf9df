"""Which of the trackside's speeds and limits concern this train (3.11.3.2, 3.11.4, 3.12.2.3)."""

from evc.language.packets import AXLE_LOAD_CATEGORIES, AxleLoadArea, SpeedStep, Suitability
from evc.ports.train import TrainData


def static_speed_mps(step: SpeedStep, train: TrainData) -> float:
    """The speed of an SSP step for this train's cant deficiency and category.

    3.11.3.2.3, 3.11.3.2.5, 3.11.3.2.6, 3.11.3.3.2.
    """
    if not step.cant_speeds and not step.category_speeds:
        return step.speed_mps
    suited = [each for each in step.cant_speeds if each.cant_deficiency_mm <= train.cant_deficiency_mm]
    cant_mps = max(suited, key=lambda each: each.cant_deficiency_mm).speed_mps if suited else step.speed_mps
    matching = [each for each in step.category_speeds if each.category == train.brake_position]
    # 6.6.3.2.3 [3]
    replaced = any(
        not suited if each.replaces_cant_speed is None else each.replaces_cant_speed for each in matching
    )
    return min([each.speed_mps for each in matching] + ([] if replaced else [cant_mps]))


def axle_load_speed_mps(area: AxleLoadArea, train: TrainData, lighter_too: bool) -> float | None:
    """The speed for the train's category, or before version 3 the lowest for any up to it.

    3.11.4.2, 3.11.4.3 [153 5.2.1.21], 6.6.2.1.4.
    """
    own = AXLE_LOAD_CATEGORIES.index(train.axle_load_category)
    binding = AXLE_LOAD_CATEGORIES[0 if lighter_too else own : own + 1]
    return min((each.speed_mps for each in area.speeds if each.category in binding), default=None)


def suitability_kind(item: Suitability) -> str:
    if item.loading_gauges is not None:
        return "loading_gauge"
    return "axle_load" if item.axle_load_categories is not None else "traction"


def unsuitable(item: Suitability, train: TrainData) -> bool:
    """Whether the train does not fit that loading gauge, axle load or traction system.

    3.12.2.1, 3.12.2.3, 3.12.2.3.1.
    """
    if item.loading_gauges is not None:
        return train.loading_gauge not in item.loading_gauges
    if item.axle_load_categories is not None:
        return train.axle_load_category not in item.axle_load_categories
    accepted = [(each.m_voltage, each.nid_ctraction) for each in train.traction_systems]
    if item.traction is None or not accepted or any(voltage == 0 for voltage, _ in accepted):
        return False
    return (item.traction.m_voltage, item.traction.nid_ctraction) not in accepted
