"""Write the sample sorter, the synthetic samples and the blank audit sheet: python -m docs.scripts.make_samples"""

import numpy as np

from benchmarks.plants import synthetic_plant
from clothing_gui.files.importing.audit_sheet import write_audit_sheet
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import SAMPLES
from clothing_gui.study.tables import settings
from clothing_gui.study.tables.cells import Row
from docs.scripts.sample_sorter import sample_sorter

# For each type: its share of the garments, its usual kg, and its chances of high, medium and low wear.
TYPES = {
    "Tops": (0.5, 0.2, (0.35, 0.45, 0.2)),
    "Trousers": (0.24, 0.5, (0.3, 0.45, 0.25)),
    "Dresses": (0.16, 0.35, (0.1, 0.4, 0.5)),
    "Coats": (0.1, 1.1, (0.15, 0.4, 0.45)),
}


def synthetic_audit(garments: int) -> list[Row]:
    random = np.random.default_rng(0)
    rows: list[Row] = []
    for kind in random.choice(list(TYPES), garments, p=[share for share, _, _ in TYPES.values()]).tolist():
        _, kg, chances = TYPES[kind]
        wear = str(random.choice(["High wear", "Medium wear", "Low wear"], p=chances))
        material = str(random.choice(["Cotton", "Artificial fibre", "Wool", ""], p=[0.45, 0.4, 0.08, 0.07]))
        rows.append((kind, wear, material, None, round(kg * random.uniform(0.7, 1.3), 2)))
    return rows


if __name__ == "__main__":
    save_study(sample_sorter(), SAMPLES / "sorter.xlsx")
    plant = synthetic_plant(seed=1, grades=250, products=20, batches=1_000)
    plant = plant.with_setting(settings.NAME, "Synthetic plant, 250 grades").with_setting(settings.TARGET_RATE, 0.92)
    save_study(plant.with_setting(settings.TIME_LIMIT, 5.0), SAMPLES / "synthetic_plant.xlsx")
    write_audit_sheet(SAMPLES / "audit_blank.xlsx")
    write_audit_sheet(
        SAMPLES / "audit_synthetic.xlsx", "Synthetic garment audit: drawn at random", synthetic_audit(160)
    )
